package dev.standoff.logs.dataflash;

import dev.standoff.logs.Content;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Walks one of the two forms of a DataFlash log. */
interface DataflashReader {
  /** Passes on the messages of these names in file order, and gives notes on any damage. */
  List<String> scan(Content content, Set<String> names, Consumer<DataflashMessage> each)
      throws IOException;
}
