package dev.standoff.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Packs markup, styles, scripts and data into one HTML file that needs no network.
 *
 * <p>The data is an inert JSON block, which the scripts only ever show as text. Behind that, the
 * content security policy admits the page's own script and style, by hash, and nothing else.
 *
 * @param name the page's folder among the resources, with {@code body.html} and {@code style.css}
 * @param scripts that folder's scripts, in order; they share one scope with the common ones
 */
record Page(String name, List<String> scripts) {
  private static final List<String> COMMON_SCRIPTS =
      List.of("dom.js", "surface.js", "axes.js", "lines.js");
  private static final String DATA = "{{data}}";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  /** Writes a new file. The data is streamed: as one string, an hour's would crowd a small heap. */
  void write(Path file, String title, Object data) throws IOException {
    String uplot = uplotFolder();
    String style =
        read(uplot + "dist/uPlot.min.css") + read("common/style.css") + read(name + "/style.css");
    String script = script(uplot);
    Map<String, String> parts =
        Map.of(
            "title", title.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"),
            "style", style,
            "styleHash", hash(style),
            "body", read(name + "/body.html"),
            "script", script,
            "scriptHash", hash(script));
    String template = read("common/page.html");
    int split = template.indexOf(DATA);
    try (Writer out = new OutputStreamWriter(Files.newOutputStream(file, CREATE_NEW), UTF_8)) {
      out.write(fill(template.substring(0, split), parts));
      Json.writeInsideHtml(out, data);
      out.write(fill(template.substring(split + DATA.length()), parts));
    }
  }

  /** In one pass, so that a title which looks like a placeholder stays as it is. */
  private static String fill(String template, Map<String, String> parts) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(at -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(at.group(1)))));
  }

  private String script(String uplot) throws IOException {
    StringBuilder script = new StringBuilder("\"use strict\";\n");
    script.append("/* uPlot\n\n").append(read(uplot + "LICENSE")).append("\n*/\n");
    script.append(read(uplot + "dist/uPlot.iife.min.js"));
    for (String file : COMMON_SCRIPTS) {
      script.append(read("common/" + file));
    }
    for (String file : scripts) {
      script.append(read(name + "/" + file));
    }
    return script.toString();
  }

  private static String uplotFolder() throws IOException {
    Properties webJar = new Properties();
    webJar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    return "/META-INF/resources/webjars/uplot/" + webJar.getProperty("version") + "/";
  }

  /** A browser hashes line ends as LF, whatever a checkout made of them. */
  private static String read(String resource) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new FileNotFoundException(resource + " is missing from the jar");
      }
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
