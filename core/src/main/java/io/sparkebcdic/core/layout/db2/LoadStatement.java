package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a LOAD statement says of its input, before its fields are placed. */
final class LoadStatement {
  /**
   * Positions count from 1. A start of 0 follows the field before, and an end of 0 is not stated.
   */
  record Position(int start, int end, int gap) {}

  /** A condition on a field, or where that is empty on a position. */
  record Test(String field, Position position, Literal value, boolean isEqual, Place place) {}

  record Field(
      String name, Position position, @Nullable SqlType type, @Nullable Test nullIf, Place place) {}

  record Into(String table, List<Test> when, List<Field> fields, Place place) {}

  private static final Position FOLLOWS = new Position(0, 0, 0);
  private static final String UNLOAD_AGAIN = "Unload the table again without it";

  final Place place;
  final List<Into> intos = new ArrayList<>();
  final List<Integer> ccsids = new ArrayList<>();
  String input = "SYSREC";
  String scheme = "";
  boolean ieeeFloats;
  @Nullable Test continueIf;

  /** It counts only if this statement has fields. */
  private @Nullable EbcdicException refusal;

  private final SqlTokens in;

  private LoadStatement(SqlTokens in) {
    this.in = in;
    place = in.take().place();
    while (!atEnd() && !in.at("INTO", "TABLE")) {
      option();
    }
    while (in.accept("INTO", "TABLE")) {
      into();
    }
  }

  /** Those that have a list of fields. */
  static List<LoadStatement> allIn(SqlTokens in) {
    List<LoadStatement> all = new ArrayList<>();
    for (in.rewind(); !in.atEnd(); ) {
      if (in.at("LOAD")) {
        all.add(new LoadStatement(in));
      } else {
        in.skip();
      }
    }
    List<LoadStatement> listed = all.stream().filter(load -> !load.intos.isEmpty()).toList();
    for (LoadStatement load : listed.isEmpty() ? all : listed) {
      if (load.refusal != null) {
        throw load.refusal;
      }
    }
    return listed;
  }

  private boolean atEnd() {
    return in.atEnd() || in.at(";") || in.at("LOAD") || in.at("CREATE");
  }

  private void option() {
    if (in.accept("INDDN")) {
      boolean bracketed = in.accept("(");
      input = in.take().text();
      while (bracketed && !in.atEnd() && !in.accept(")")) {
        in.take();
      }
    } else if (in.at("EBCDIC") || in.at("ASCII") || in.at("UNICODE")) {
      scheme = in.take().text();
    } else if (in.accept("CCSID", "(")) {
      do {
        ccsids.add(in.atNumber() ? in.number() : 0);
      } while (in.accept(","));
      in.require(")");
    } else if (in.accept("FLOAT", "(")) {
      ieeeFloats = in.take().text().equals("IEEE");
      in.require(")");
    } else if (in.accept("CONTINUEIF")) {
      continueIf = test();
    } else if (in.accept("FORMAT", "SPANNED")) {
      in.take();
    } else if (in.at("FORMAT") || in.at("DELIMITED") || in.at("INCURSOR")) {
      String clause =
          in.accept("FORMAT")
              ? "FORMAT " + in.take().text().replace("SQL", "SQL/DS")
              : in.take().text();
      refusal =
          in.unsupported(
              clause,
              clause.endsWith("DELIMITED")
                  ? "Read the file with Spark's csv, and its code page as the encoding"
                  : UNLOAD_AGAIN);
    } else if (in.at("DECFLOAT_ROUNDMODE") || in.at("DISCARDDN")) {
      in.take();
      in.skip();
    } else {
      in.skip();
    }
  }

  private void into() {
    Place at = in.peek().place();
    String table = in.name();
    List<Test> when = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    while (!atEnd() && !in.at("INTO", "TABLE")) {
      if (in.accept("WHEN")) {
        do {
          when.add(test());
        } while (in.accept("AND"));
        if (in.accept("OR")) {
          throw in.unsupported("OR in a WHEN", "Leave the WHEN out, and give it as when." + table);
        }
      } else if (fields.isEmpty() && in.accept("(")) {
        do {
          fields.add(field());
        } while (in.accept(","));
        in.require(")");
      } else if (!in.acceptAny("PART", "INDDN", "DISCARDDN", "NUMRECS").isEmpty()
          || !fields.isEmpty()) {
        in.skip();
      } else {
        in.take();
      }
    }
    if (!fields.isEmpty()) {
      intos.add(new Into(table, when, fields, at));
    }
  }

  private Field field() {
    Place at = in.peek().place();
    String name = in.name();
    Position position = FOLLOWS;
    SqlType type = null;
    Test nullIf = null;
    while (!in.atEntryEnd()) {
      SqlType next = type == null ? SqlType.parse(in) : null;
      if (next != null) {
        type = next;
      } else if (in.accept("POSITION")) {
        in.require("(");
        position = position();
        in.require(")");
      } else if (in.accept("NULLIF") || in.accept("DEFAULTIF")) {
        nullIf = test();
      } else if (in.at("CLOBF") || in.at("BLOBF") || in.at("DBCLOBF")) {
        throw in.unsupported(
            in.take().text() + ", a LOB file reference,",
            "Remove that word to read the file's name");
      } else if (type != null && in.accept("CCSID", "1208")) {
        type = type.withForm("UTF8");
      } else if (type != null && (in.accept("BIT") || in.accept("FOR", "BIT", "DATA"))) {
        type = type.withForm("BIT");
      } else if (!in.accept("PRESERVE", "WHITESPACE")
          && !in.accept("WITHOUT", "TIME", "ZONE")
          && in.acceptAny("STRIP", "BOTH", "TRAILING", "TRUNCATE", "EXTERNAL").isEmpty()) {
        throw in.unsupported(
            Messages.quote(in.take().text()) + " in the field " + name,
            "If it does not change the bytes, remove it; or look for a missing comma");
      }
    }
    return new Field(name, position, type, nullIf, at);
  }

  private Position position() {
    if (in.accept("*")) {
      return new Position(0, 0, in.accept("+") ? in.number() : 0);
    }
    int start = in.number();
    int end = in.accept(":") ? in.number() : 0;
    if (start == 0 || (end > 0 && end < start)) {
      throw in.peek()
          .place()
          .error("positions count from 1, and a range cannot end before it starts");
    }
    return new Position(start, end, 0);
  }

  private Test test() {
    Place at = in.peek().place();
    int brackets = 0;
    while (in.accept("(")) {
      brackets++;
    }
    String field = in.atNumber() ? "" : in.name();
    Position position = field.isEmpty() ? position() : FOLLOWS;
    while (brackets > 0 && in.accept(")")) {
      brackets--;
    }
    String operator = in.acceptAny("=", "<>", "!=", "^=", "¬=");
    SqlTokens.Token value = in.peek();
    if (operator.isEmpty()
        || (value.kind() != SqlTokens.Kind.TEXT && value.kind() != SqlTokens.Kind.HEX)
        || value.text().isEmpty()) {
      throw in.expected("= and a constant such as X'FF'");
    }
    in.take();
    for (; brackets > 0; brackets--) {
      in.require(")");
    }
    return new Test(
        field,
        position,
        new Literal(
            value.kind() == SqlTokens.Kind.HEX ? Literal.Kind.HEX : Literal.Kind.TEXT,
            value.text()),
        operator.equals("="),
        at);
  }
}
