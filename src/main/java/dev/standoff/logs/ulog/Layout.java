package dev.standoff.logs.ulog;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where each field of a format lies in its messages. */
final class Layout {
  private static final int LONGEST_MESSAGE = 0xFFFF;
  private static final Pattern DECLARATION = Pattern.compile("(\\w++)(?:\\[(\\d{1,5})])? (\\S++)");
  private static final Pattern STEP = Pattern.compile("([^.\\[]++)(?:\\[(\\d{1,5})])?(?:\\.(.+))?");

  /** A basic value at a byte offset. */
  record Place(Scalar type, int offset) {}

  /** Finds the layout of a nested type. */
  interface Types {
    @Nullable Layout named(String type);
  }

  private record Member(@Nullable Scalar scalar, @Nullable Layout nested, int offset, int count) {}

  private final Map<String, Member> members = new HashMap<>();
  private final Map<String, Place> found = new HashMap<>();
  private int size;
  private int sizeWithoutPadding;

  private Layout() {}

  /** Lays out {@code type name;type[n] name;...}, or gives null if that is no valid format. */
  static @Nullable Layout of(String declarations, Types types) {
    Layout layout = new Layout();
    for (String declaration : declarations.split(";", -1)) {
      if (!declaration.isBlank() && !layout.append(declaration.strip(), types)) {
        return null;
      }
    }
    return layout;
  }

  private boolean append(String declaration, Types types) {
    Matcher parts = DECLARATION.matcher(declaration);
    if (!parts.matches()) {
      return false;
    }
    Scalar scalar = Scalar.named(parts.group(1));
    Layout nested = scalar == null ? types.named(parts.group(1)) : null;
    long each = scalar != null ? scalar.bytes : nested != null ? nested.size : -1;
    int count = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
    if (each < 0 || size + each * count > LONGEST_MESSAGE) {
      return false;
    }
    int offset = size;
    size += (int) (each * count);
    if (!parts.group(3).startsWith("_padding")) {
      members.put(parts.group(3), new Member(scalar, nested, offset, count));
      sizeWithoutPadding = size;
    }
    return true;
  }

  /** Whether a message may be this long: a logger may leave off the padding at its end. */
  boolean fits(int bytes) {
    return bytes >= sizeWithoutPadding && bytes <= size;
  }

  /** Finds {@code x}, {@code q[2]} or {@code current.lat}. */
  @Nullable Place find(String path) {
    return found.computeIfAbsent(path, this::search);
  }

  private @Nullable Place search(String path) {
    Matcher step = STEP.matcher(path);
    Member member = step.matches() ? members.get(step.group(1)) : null;
    if (member == null) {
      return null;
    }
    int index = step.group(2) == null ? 0 : Integer.parseInt(step.group(2));
    String rest = step.group(3);
    if (index >= member.count) {
      return null;
    }
    if (rest == null && member.scalar != null) {
      return new Place(member.scalar, member.offset + index * member.scalar.bytes);
    }
    if (rest == null || member.nested == null) {
      return null;
    }
    Place inner = member.nested.find(rest);
    return inner == null
        ? null
        : new Place(inner.type, member.offset + index * member.nested.size + inner.offset);
  }
}
