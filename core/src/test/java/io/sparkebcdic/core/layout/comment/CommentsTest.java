package io.sparkebcdic.core.layout.comment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.scan.Schema;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommentsTest {
  private static String comments(Reading reading) {
    return reading.spec().layout().items().stream()
        .filter(item -> !item.declaration().comment.isEmpty())
        .map(item -> item.name() + "=" + item.declaration().comment)
        .collect(joining(" | "));
  }

  @Test
  void takesCobolsCommentsButNoBannersOrCode() {
    String copybook =
        """
        000100******************************
        000200*   CUSTOMER MASTER          *
        000300******************************
        000400 01 R.
        000500*
        000600* The member's number,       *
        000700*   with its check digit     *
        000800    05 ID PIC 9(4).
        000900* Above
        001000    05 NAME PIC X(6) VALUE '*> no'. *> As printed
        001100* Of the old field
        001200*   05 OLD PIC X(3).
        001300    05 A PIC X.
        001400*--- ADDRESS ---
        001500    05 B
        001600       PIC X. *> On its second line
        001700* Of the level 88
        001800       88 IS-B VALUE 'B'.
        001900    05 C PIC X.
        002000* Far above

        002200    05 D PIC X.
        002300*=========
        002400* 12 months of history, copy kept
        002500    05 E PIC X.
        002600* Of a filler
        002700    05 FILLER PIC X.
        002800    05 F PIC X.
        """;
    assertThat(comments(Reading.of(copybook)))
        .isEqualTo(
            "ID=The member's number, with its check digit | NAME=As printed | B=On its second line"
                + " | E=12 months of history, copy kept");
  }

  @Test
  void dropsTheIdentificationOfCards() {
    String cards =
        Stream.of("      * Balance", "       05 A PIC 9.", "       05 B PIC 9. *> Limit")
            .map(line -> String.format("%-72sCUSTREC\n", line))
            .collect(joining());
    assertThat(comments(Reading.of(cards))).isEqualTo("A=Balance | B=Limit");
  }

  @Test
  void aCommentUnderATrailingOneContinuesIt() {
    String copybook =
        """
               05 A PIC X. *> First line,
                           *> second line
               05 B PIC X.
              * 01 ACTIVE
              * 02 CLOSED
               05 C PIC X. *> Own
               *> Of D
               05 D PIC X.
              * 05 OLD-GROUP.
               05 E PIC X.
        """;
    assertThat(comments(Reading.of(copybook)))
        .isEqualTo("A=First line, second line | C=Own | D=Of D");
    assertThat(comments(Reading.of(copybook.replace(" *> Own", ""))))
        .contains("C=01 ACTIVE 02 CLOSED");
    assertThat(
            comments(
                Reading.of(
                    " DCL 1 R,\n 2 A CHAR(1), /* One */\n              /* two */\n 2 B CHAR(1);")))
        .isEqualTo("A=One two");
  }

  @Test
  void commentsFollowTheirFieldsWhereTheWordsSaySo() {
    List<String> names = List.of("CITY", "STATE", "PHONE", "LIMIT", "X1");
    String entries =
        names.stream()
            .map(
                name ->
                    "       05 "
                        + name
                        + " PIC X.\n      * The "
                        + name.toLowerCase(Locale.ROOT)
                        + "\n")
            .collect(joining());
    assertThat(comments(Reading.of(entries)))
        .isEqualTo(
            "CITY=The city | STATE=The state | PHONE=The phone | LIMIT=The limit | X1=The x1");
    assertThat(comments(Reading.of("      *****05 OLD PIC X.\n       05 A PIC X."))).isEmpty();
  }

  @Test
  void followsMembers() {
    Reading reading =
        Reading.of("       01 R.\n       COPY M REPLACING ==:T:== BY ==X==.\n")
            .member("M", "      * Town\n       05 :T:-TOWN PIC X.\n");
    assertThat(comments(reading)).isEqualTo("X-TOWN=Town");
  }

  @Test
  void takesThoseOfTheOtherLanguages() {
    assertThat(
            comments(
                Reading.of(
                    """
                     DCL 1 R,
                       /* The key */
                       2 A CHAR(1),
                       2 B CHAR(1), /* Two
                                       lines */
                       2 C CHAR(1),
                       /* 2 OLD CHAR(9), */
                       2 D CHAR(1);
                    """)))
        .isEqualTo("A=The key | B=Two lines");
    assertThat(
            comments(
                Reading.of(
                    "CREATE TABLE T (\n"
                        + " -- The key\n"
                        + " A CHAR(1) NOT NULL,\n"
                        + " B INTEGER, -- A count\n"
                        + " C DATE);",
                    "db2Format=unload")))
        .isEqualTo("A=The key | B=A count");
    assertThat(
            comments(
                Reading.of("name,length,type,description\nA,2,char,\"Key, short\"\nB,1,char,")))
        .isEqualTo("A=Key, short");
  }

  @Test
  void metadataHasTheCommentAndTheLevel88s() {
    String copybook =
        "      * "
            + "long ".repeat(12)
            + "\n"
            + ("      * " + "long ".repeat(12) + "\n").repeat(4)
            + """
                   05 S PIC X.
                      88 OPEN-ACCT VALUE 'A' 'C' THRU 'F'.
                      88 UNSET VALUES SPACE LOW-VALUE X'01'.
                   05 N PIC S9V9.
                      88 SMALL VALUE -1.5 THRU ZERO.
            """;
    List<Field> fields = Schema.of(Reading.of(copybook).spec().layout(), List.of());
    assertThat(fields.get(0).metadata())
        .containsEntry("comment", "long ".repeat(50) + "lo...")
        .containsEntry(
            "values",
            "{\"OPEN-ACCT\":[\"A\",{\"from\":\"C\",\"to\":\"F\"}],\"UNSET\":[\""
                + " \",{\"allHex\":\"00\"},{\"hex\":\"01\"}]}");
    assertThat(fields.get(1).metadata())
        .doesNotContainKey("comment")
        .containsEntry("values", "{\"SMALL\":[{\"from\":-1.5,\"to\":0}]}");
  }
}
