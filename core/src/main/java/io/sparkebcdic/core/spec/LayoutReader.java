package io.sparkebcdic.core.spec;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.layout.Place;
import io.sparkebcdic.core.layout.bind.LayoutBinder;
import io.sparkebcdic.core.layout.cobol.CobolParser;
import io.sparkebcdic.core.layout.columns.ColumnsParser;
import io.sparkebcdic.core.layout.comment.CommentSyntax;
import io.sparkebcdic.core.layout.comment.Comments;
import io.sparkebcdic.core.layout.db2.Db2Parser;
import io.sparkebcdic.core.layout.pli.PliParser;
import io.sparkebcdic.core.layout.positions.PositionsParser;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Hands each text of a layout to the parser for its language, and binds what they declare. */
final class LayoutReader {
  private LayoutReader() {}

  static Layout read(
      List<LayoutText> texts,
      LayoutText.Library library,
      Options options,
      Consumer<String> warnings) {
    Optional<String> columns = options.text(Option.COLUMNS);
    if (columns.map(String::length).orElse(0)
            + texts.stream().mapToLong(text -> text.text().length()).sum()
        > Limits.LAYOUT_BYTES) {
      throw new EbcdicException(
          Limits.exceeded("The size of the layout", Limits.LAYOUT_BYTES) + ".");
    }
    Function<String, Declaration> pictures = picture -> CobolParser.field(picture, options);
    Function<LayoutText, Declaration> parse =
        text ->
            PositionsParser.parse(text, options, pictures)
                .orElseGet(() -> declared(text, library, options, warnings));
    Db2Parser db2 = new Db2Parser(texts, options, PositionsParser::recognizes);
    Declaration root =
        db2.applies()
            ? db2.parse(pictures, warnings)
            : columns.isPresent()
                ? ColumnsParser.parse(columns.get(), options)
                : texts.isEmpty()
                    ? wholeRecord(options)
                    : options.has(Option.COPYBOOKS)
                        ? overlaid(texts, parse)
                        : parse.apply(texts.get(0));
    if (db2.applies()) {
      Comments.attach(root, texts, CommentSyntax.SQL);
    } else if (db2.isDclgen()) {
      root.db2Table = Declaration.Db2Table.AVAILABLE;
    }
    return LayoutBinder.bind(
        RecordChoice.apply(root, options),
        options,
        columns.isPresent() || !texts.isEmpty(),
        pictures,
        warnings);
  }

  private static Declaration declared(
      LayoutText text, LayoutText.Library library, Options options, Consumer<String> warnings) {
    try {
      Set<LayoutText> read = new LinkedHashSet<>(List.of(text));
      LayoutText.Library noting =
          name -> {
            LayoutText member = library.member(name);
            read.add(member);
            return member;
          };
      boolean isPli = PliParser.recognizes(text);
      Declaration root =
          isPli
              ? PliParser.parse(text, noting, options, warnings)
              : CobolParser.parse(text, noting, options);
      Comments.attach(root, read, isPli ? CommentSyntax.PLI : CommentSyntax.COBOL);
      return root;
    } catch (EbcdicException e) {
      throw OtherLanguages.refusalOf(text).orElse(e);
    }
  }

  private static Declaration overlaid(
      List<LayoutText> texts, Function<LayoutText, Declaration> parse) {
    List<Declaration> records = new ArrayList<>();
    for (LayoutText text : texts) {
      Declaration root = parse.apply(text);
      if (root.isBare) {
        Declaration record =
            new Declaration(
                text.name()
                    .replaceFirst("(?<=.)\\.[^.]*$", "")
                    .replaceAll("[^\\p{L}\\p{N}_#@$-]", "_"),
                root.place);
        record.children.addAll(root.children);
        record.length = root.length;
        records.add(record);
      } else {
        records.addAll(root.children);
      }
    }
    return Declaration.overlaid(records, records.get(0).place);
  }

  private static Declaration wholeRecord(Options options) {
    Place place = new Place("The options", 1, "value");
    Declaration value = new Declaration("value", place);
    value.length = Limits.RECORD_BYTES;
    value.format =
        FieldFormat.openText(value.length / options.records().width(), FieldFormat.Alphabet.PAGE);
    value.picture = "X";
    return Declaration.root(List.of(value), place);
  }
}
