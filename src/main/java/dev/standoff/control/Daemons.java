package dev.standoff.control;

import java.util.concurrent.ThreadFactory;

/** Makes every thread of a flight. None of them keeps the JVM alive. */
public final class Daemons {
  private Daemons() {}

  public static ThreadFactory named(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
