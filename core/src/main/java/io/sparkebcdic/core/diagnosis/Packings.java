package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import java.util.Optional;
import java.util.stream.Stream;

/** What follows a variable table or a VARCHAR starts after its greatest size, or its actual one. */
final class Packings implements Proposer {
  @Override
  public Stream<Change> propose(Trial trial) {
    Layout layout = trial.layout();
    if (!trial.isInDoubt() && trial.glance().unheldBytes == 0) {
      return Stream.empty();
    }
    Optional<Item> table =
        layout.items().stream()
            .filter(item -> item.counter() != null && !item.isCountedText())
            .findFirst();
    Optional<Item> text = layout.items().stream().filter(Item::isVarchar).findFirst();
    return Stream.concat(
        other(trial, Option.VARIABLE_OCCURS, table), other(trial, Option.VARCHAR, text));
  }

  private static Stream<Change> other(Trial trial, Option option, Optional<Item> first) {
    return first.filter(item -> !trial.hasChanged(option)).stream()
        .map(
            item ->
                item.isCompact()
                    ? Change.of(item + " is padded to its greatest size.", option, "padded")
                    : Change.of(
                        item + " is not padded, so what follows it moves.", option, "compact"));
  }
}
