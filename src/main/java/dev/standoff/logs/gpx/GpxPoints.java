package dev.standoff.logs.gpx;

import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;
import dev.standoff.logs.Content;
import dev.standoff.logs.Text;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the track points of a GPX file, in bounded memory. It reads no DTD and no entity. */
final class GpxPoints {
  private static final int LONGEST_ITEM = 1 << 20;
  private static final int LONGEST_VALUE = 200;
  private static final int DEEPEST_NESTING = 64;
  private static final int MOST_NAMES = 1000;
  private static final Set<String> VALUES = Set.of("ele", "time", "fix");

  /** A {@code trkpt}, with its attributes and child elements as written. */
  record Point(long line, Map<String, String> values) {
    /** The value, or an empty string. */
    String get(String name) {
      return values.getOrDefault(name, "").strip();
    }
  }

  private final Consumer<Point> each;

  /** The parser remembers every name that it meets, so their number has to be limited. */
  private final Set<String> names = new HashSet<>();

  private Point point = new Point(0, Map.of());
  private int pointDepth = -1;
  private int depth;
  private String element = "";

  private GpxPoints(Consumer<Point> each) {
    this.each = each;
  }

  static void scan(Content content, Consumer<Point> each) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try (Rationed text = new Rationed(Text.open(content))) {
      long blankLines = text.skipBlanks();
      GpxPoints points = new GpxPoints(each);
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        text.renew();
        points.take(xml.next(), xml, blankLines);
      }
    } catch (XMLStreamException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw new InputException(
          "The XML is broken%s: %s"
              .formatted(
                  e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNumber(),
                  Untrusted.printable(
                      reason.substring(0, Math.min(reason.length(), LONGEST_VALUE)))),
          e);
    } catch (MissingResourceException e) {
      // The JDK's parser has no message for some faults in a DTD, and fails on looking for one.
      throw new InputException("The XML is broken in its DOCTYPE. GPX needs none: remove it.", e);
    }
  }

  private void take(int event, XMLStreamReader xml, long blankLines) {
    switch (event) {
      case XMLStreamConstants.DTD ->
          throw new InputException(
              "It has a DOCTYPE, and Standoff reads no DTD or entity. GPX needs none: remove it.");
      case XMLStreamConstants.START_ELEMENT -> open(xml, blankLines);
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> count(xml.getPITarget());
      case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
        if (pointDepth > 0 && depth == pointDepth + 1 && VALUES.contains(element)) {
          point.values.merge(element, xml.getText().strip(), GpxPoints::joined);
        }
      }
      case XMLStreamConstants.END_ELEMENT -> {
        if (depth-- == pointDepth) {
          pointDepth = -1;
          each.accept(point);
        }
      }
      default -> {}
    }
  }

  private static String joined(String first, String second) {
    return first.length() > LONGEST_VALUE ? first : first + second;
  }

  private void open(XMLStreamReader xml, long blankLines) {
    count(xml.getLocalName());
    element = xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    if (depth == 0 && element.equalsIgnoreCase("kml")) {
      throw new InputException(
          "This is KML, which Standoff does not read. A path with no times is no flight: export the"
              + " log as GPX or CSV instead. A track with times converts by"
              + " gpsbabel -i kml -f FILE -o gpx -F flight.gpx.");
    }
    if (depth == 0 && !element.equals("gpx")) {
      throw new InputException(
          "This is XML of the kind %s, not GPX. Export the flight as GPX or CSV."
              .formatted(Text.quote(element)));
    }
    if (++depth > DEEPEST_NESTING) {
      throw new InputException("Its elements nest deeper than the limit of 64.");
    }
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      count(xml.getAttributeName(i).getPrefix() + ":" + xml.getAttributeLocalName(i));
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    if (element.equals("trkpt")) {
      point = new Point(xml.getLocation().getLineNumber() + blankLines, attributes);
      pointDepth = depth;
    }
  }

  private void count(String name) {
    if (names.add(name) && names.size() > MOST_NAMES) {
      throw new InputException("It uses more XML names than the limit of 1000.");
    }
  }

  /** Lets the parser read only so much for one item, since it holds a whole item in memory. */
  private static final class Rationed extends FilterReader {
    private int allowance = LONGEST_ITEM;

    Rationed(Reader in) {
      super(in);
    }

    void renew() {
      allowance = LONGEST_ITEM;
    }

    /** XML allows nothing before its declaration, but people do. Gives the lines passed. */
    long skipBlanks() throws IOException {
      for (long lines = 0; ; ) {
        in.mark(1);
        int next = in.read();
        if (!Character.isWhitespace(next)) {
          in.reset();
          return lines;
        }
        lines += next == '\n' ? 1 : 0;
      }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      allowance -= Math.max(0, read);
      if (allowance < 0) {
        throw new InputException("A tag or comment in it is longer than the limit of 1 MiB.");
      }
      return read;
    }
  }
}
