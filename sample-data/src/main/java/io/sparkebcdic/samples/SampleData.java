package io.sparkebcdic.samples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Writes the made-up sample files into a folder, with the JDK alone, so that they test the library.
 */
public final class SampleData {
  private static final int ACCOUNTS = 40;
  private static final int BLOCK_SIZE = 2000;
  private static final List<String> BRANCHES =
      List.of("Harbour", "Old Town", "Riverside", "Station", "Hillside");

  /** English, German, Greek, Russian and Japanese. */
  private static final List<List<String>> TRADES =
      List.of(
          List.of("Bakery", "Bäckerei", "Αρτοποιείο", "Пекарня", "パン屋"),
          List.of("Bookshop", "Bücherstube", "Βιβλιοπωλείο", "Книжный магазин", "書店"),
          List.of("Florist", "Blumengeschäft", "Ανθοπωλείο", "Цветочный магазин", "花屋"),
          List.of("Pharmacy", "Apotheke", "Φαρμακείο", "Аптека", "薬局"),
          List.of("Furniture", "Möbelhaus", "Έπιπλα", "Мебель", "家具店"),
          List.of("Greengrocer", "Gemüsehändler", "Μανάβικο", "Овощная лавка", "八百屋"),
          List.of("Laundry", "Wäscherei", "Καθαριστήριο", "Прачечная", "クリーニング店"),
          List.of("Sweet Shop", "Süßwaren", "Ζαχαροπλαστείο", "Кондитерская", "お菓子の店"));

  private static final List<String> ARTICLES =
      List.of("Paper", "Ink", "Coffee", "Boxes", "Stamps", "Lamps");
  private static final List<String> PURPOSES =
      List.of(
          "Miete für März",
          "Gebühren für die Prüfung",
          "Rückzahlung Bäckerei",
          "Möbel für das Büro",
          "Straßenreinigung",
          "Überweisung nach Köln");

  private final Random random = new Random(1964);

  private SampleData() {}

  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<String, byte[]> file : files().entrySet()) {
      Files.write(Path.of(arguments[0], file.getKey()), file.getValue());
    }
  }

  static Map<String, byte[]> files() {
    SampleData samples = new SampleData();
    return Map.of(
        "accounts.dat",
        samples.accounts(),
        "transactions.dat",
        samples.transactions(),
        "customers.dat",
        customers(),
        "payments.dat",
        samples.payments(),
        "feed.dat",
        samples.feed(),
        "loans.dat",
        samples.loans());
  }

  private byte[] accounts() {
    Fields out = new Fields();
    for (int i = 0; i < ACCOUNTS; i++) {
      String branch = BRANCHES.get(i % BRANCHES.size());
      LocalDate opened = LocalDate.of(1995, 1, 1).plusDays(random.nextInt(10_000));
      out.zoned(accountId(i), 8)
          .text(branch + " " + trade(i).get(0), 24, "037")
          .text(branch, 10, "037")
          .text(random.nextInt(3) == 0 ? "S" : "C", 1, "037");
      out.text(opened.format(DateTimeFormatter.BASIC_ISO_DATE), 8, "037")
          .packed(random.nextInt(5_000_000) - 400_000, 6, true)
          .halfword(random.nextInt(4))
          .text("", 5, "037");
    }
    return out.bytes();
  }

  private static int accountId(int index) {
    return 10_000_001 + index;
  }

  private static List<String> trade(int index) {
    return TRADES.get(index % TRADES.size());
  }

  private byte[] transactions() {
    Fields file = new Fields();
    Fields block = new Fields();
    for (int i = 0; i < 600; i++) {
      byte[] record = transaction(1 + i * 365 / 600);
      if (block.bytes().length + record.length + 8 > BLOCK_SIZE) {
        file.described(block.bytes());
        block = new Fields();
      }
      block.described(record);
    }
    return file.described(block.bytes()).bytes();
  }

  private byte[] transaction(int dayOfYear) {
    int items = 1 + random.nextInt(dayOfYear > 300 ? 5 : 3);
    Fields out =
        new Fields()
            .zoned(accountId(random.nextInt(ACCOUNTS)), 8)
            .packed(2_025_000 + dayOfYear, 4, false)
            .halfword(items);
    int total = 0;
    for (int item = 0; item < items; item++) {
      int quantity = 1 + random.nextInt(9);
      int price = 100 + random.nextInt(4000);
      out.text(ARTICLES.get(random.nextInt(ARTICLES.size())), 10, "037")
          .zoned(quantity, 2)
          .packed(price, 4, true);
      total += quantity * price;
    }
    return out.packed(total, 5, true).bytes();
  }

  private static byte[] customers() {
    Fields out = new Fields();
    for (int i = 0; i < ACCOUNTS; i++) {
      List<String> names = trade(i);
      out.zoned(accountId(i), 8)
          .text(names.get(1), 20, "273")
          .text(names.get(2), 20, "875")
          .text(names.get(3), 20, "1025")
          .text(names.get(4), 20, "939");
    }
    return out.bytes();
  }

  /** German text after little-endian lengths, and three amounts that were typed as characters. */
  private byte[] payments() {
    Fields out = new Fields();
    for (int id = 1; id <= 60; id++) {
      String purpose = PURPOSES.get(random.nextInt(PURPOSES.size()));
      out.halfword(0).halfword(Short.reverseBytes((short) (11 + purpose.length()))).zoned(id, 6);
      if (id % 17 == 0) {
        out.text("offen", 5, "273");
      } else {
        out.packed(1000 + random.nextInt(200_000), 5, true);
      }
      out.text(purpose, purpose.length(), "273");
    }
    return out.bytes();
  }

  /** A header, transfers with a notice among them, and a trailer with their count and total. */
  private byte[] feed() {
    Fields out = new Fields().text("H20260302HARBOUR BANK", 40, "037");
    int total = 0;
    for (int i = 0; i < 25; i++) {
      int amount = random.nextInt(150_000) - 50_000;
      total += amount;
      out.text("D", 1, "037")
          .zoned(accountId(random.nextInt(ACCOUNTS)), 8)
          .packed(amount, 6, true)
          .text(ARTICLES.get(i % ARTICLES.size()), 25, "037");
      if (i == 11) {
        out.text("NCLOSED ON FRIDAY", 40, "037");
      }
    }
    return out.text("T", 1, "037").zoned(26, 7).packed(total, 7, true).text("", 25, "037").bytes();
  }

  /** As Db2's UNLOAD writes it: the table's number, and X'FF' before a column that is null. */
  private byte[] loans() {
    Fields file = new Fields();
    for (int i = 0; i < 30; i++) {
      String purpose = ARTICLES.get(i % ARTICLES.size());
      Fields row =
          new Fields()
              .halfword(18)
              .halfword(0)
              .halfword(700 + i)
              .packed(50_000 + random.nextInt(900_000), 5, true);
      if (i % 4 == 1) {
        row.hex("FF" + "00".repeat(14));
      } else {
        row.hex("00")
            .halfword(purpose.length())
            .text(purpose, purpose.length(), "037")
            .hex("00".repeat(12 - purpose.length()));
      }
      file.described(
          row.text(LocalDate.of(2027, 1, 1).plusDays(random.nextInt(2000)).toString(), 10, "037")
              .bytes());
    }
    return file.bytes();
  }

  /** Appends fields in their stored forms. */
  private static final class Fields {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Fields text(String text, int width, String page) {
      byte[] bytes = text.getBytes(Charset.forName("cp" + page));
      out.writeBytes(bytes);
      return hex("40".repeat(width - bytes.length));
    }

    Fields zoned(int value, int digits) {
      return text(String.format(Locale.ROOT, "%0" + digits + "d", value), digits, "037");
    }

    Fields packed(int value, int bytes, boolean signed) {
      return hex(
          String.format(
              Locale.ROOT,
              "%0" + (2 * bytes - 1) + "d%s",
              Math.abs(value),
              !signed ? "F" : value < 0 ? "D" : "C"));
    }

    Fields halfword(int value) {
      return hex(HexFormat.of().toHexDigits((short) value));
    }

    /** A record after its RDW, or a block after its BDW. */
    Fields described(byte[] content) {
      halfword(content.length + 4).halfword(0);
      out.writeBytes(content);
      return this;
    }

    private Fields hex(String digits) {
      out.writeBytes(HexFormat.of().parseHex(digits));
      return this;
    }

    byte[] bytes() {
      return out.toByteArray();
    }
  }
}
