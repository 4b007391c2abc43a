package dev.standoff.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.standoff.config.Settings;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class AllocationTest {
  private static final int SOLVES = 200;

  /** The least over a few rounds, because the JIT itself allocates now and then. */
  private static long bytesFor(Runnable solve) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 6; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < SOLVES; i++) {
        solve.run();
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @Test
  void aWarmSolveOfThePapersProblemAllocatesNothing() {
    PaperSlots slots = new PaperSlots();

    assertThat(bytesFor(() -> slots.next(true))).isZero();
  }

  @Test
  void aWarmSolveInFlightAllocatesNothing() {
    assumeTrue(Runtime.version().feature() < 21, "StrictMath's sine allocates from Java 21 on");

    assertThat(bytesFor(new FlightSlots(true)::next)).isZero();
  }

  @Test
  void norDoesOneWithZonesAndAFixedCamera() {
    assumeTrue(Runtime.version().feature() < 21, "StrictMath's sine allocates from Java 21 on");
    Settings framed = Settings.profile("px4", "camera.keep_in_frame=true");

    assertThat(bytesFor(new FlightSlots(true, framed, true)::next)).isZero();
  }
}
