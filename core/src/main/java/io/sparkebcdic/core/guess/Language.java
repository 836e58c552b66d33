package io.sparkebcdic.core.guess;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What is usual in a language. National pages keep their letters on the same few bytes, so only the
 * words around a letter say whether it is a German ö or a Danish ø.
 */
enum Language {
  ENGLISH(
      "", "the of and to is for this that with not be if or self none return true -ing -ted -tion"),
  GERMAN(
      "üäöß",
      "der die das und ist nicht ein eine zu von mit für sie den dem auf wird werden kann über"
          + " -ung -gen -cht -ich -hen -ten -sch -ße -ück -eit"),
  FRENCH(
      "éèàêçôîâùûëï",
      "le la les de des du un une et est à pas pour vous dans que ce cette sur au été être l d n"
          + " rue -ée -és -té -ère -eur -ez -ent -tion -ire"),
  SPANISH(
      "óíáéñúü",
      "el la los las de del un una y es no en que se para por con más está -ión -ado -dos -ía -ño"),
  ITALIAN(
      "àèùòéì",
      "il la le di del della un una e è non per che con più può questo -one -ato -tà -rà -ore -are"
          + " -tti"),
  PORTUGUESE("ãçáéíóõêúâàô", "o a os de do da um uma e é não em que para com -ão -ões -ado"),
  SWEDISH(
      "äöåé",
      "och är att en ett för på av inte till som med det den du har kan från -ade -as -ing -rna"
          + " -tan"),
  DANISH(
      "øåæé",
      "og er at en et for på af av ikke til som med det den denne du har kan fra være -ede -et -ing"
          + " -lse -rne -vej -sen"),
  FINNISH(
      "äö", "ja on ei tai ole tämä voi -ssa -ssä -sta -stä -lla -llä -nen -aan -ään -tä -ksi -tu"),
  DUTCH("ëéï", "de het een en van is niet voor op te met -ijk -gen"),
  ICELANDIC("ðíáþóúöæéý", "og er að á í ekki sem við fyrir til með -ið -að -ur -inn -um"),
  ESTONIAN("õäüöšž", "ja on ei või see kui -ine -ud -ise"),
  POLISH(
      "łęążóśćńź", "i w z na nie do się jest dla to -nie -ać -ić -ych -ego -nia -ny -ów -ski -wa"),
  CZECH("íáéřžěýčšůúňťď", "a v je se na pro není nebo být -ní -ých -ová -vat -ky -uje"),
  SLOVAK("íáčéýžúšľťôňäďó", "a v je sa na pre nie alebo -ať -nie -ová"),
  HUNGARIAN("éáöóőíüúű", "a az és nem egy hogy van -ek -ban -ása"),
  ROMANIAN("ăîşţâ", "şi în de la nu cu este pentru -ul -ului -rea"),
  CROATIAN("čšžćđ", "i u je se na za nije -ić -nje -ija"),
  TURKISH(
      "ıüşçğöâİ",
      "ve bir bu için ile veya değil -lar -ler -arı -eri -yor -ası -esi -ın -ini -dı -di -dir -mak"
          + " -mek"),
  LITHUANIAN("ėšųįžūąčę", "ir yra į su ar iš kad būti -as -is -ti -ių -ai -os -ius"),
  LATVIAN("āēīšūļņžķčģ", "un ir ar no uz nav vai -ās -ums -ana"),
  GREEK("αοτειενσρπκμυάληςίέόδγήωύχφθώβξζψϊ", ""),
  RUSSIAN("оеаинтсрвлкмдпуяыьзбгйчжюхшцщфэёъ", ""),
  UKRAINIAN("оаніивертскдлмупязьбгчйхжцєюшфїщґ", ""),
  BULGARIAN("аеоинтрсвлкдпмзъяубгчцжйщшхюфь", ""),
  HEBREW("יוהמלתראבשנעדםקחספןכגצטזךףץ", ""),
  ARABIC("اليمنورتبةعدهفقسكحأجصطشخإىضذثزغظئءآؤ", ""),
  THAI("านรอกเ่งมัียล้วิดทสตะปบคหแพขจใไชุู็ืโำผถึ์", "");

  /** Parts of words, which part pages that differ only in which accent a byte has. */
  private static final List<String> FRAGMENTS =
      List.of(
          " är ", " på ", " för", " från", " så ", " før", " være", "ør", "ää", "ä ", " für ",
          " über", "ück", "üh", "üss", "öß", "ße", "ön", "än", " à ", "été", "és ", "ée", "ère",
          "ité", " dé", " ré", "ça", " où ", "ción", "ño", "ña", "ía", " más", " está", " è ",
          "tà ", " più ", "ché ", "uò ", "ção", "ões", "ão", "að", "ið", "ığ", "ış", "iş", "ın",
          "ır");

  private static final Pattern WORD = Pattern.compile("\\p{L}+");
  private static final int FRAGMENT_CREDIT = 4;
  private static final int LONGEST_ENDING = 4;
  private static final int FOREIGN_LETTER = 70;
  private static final int MISSING_WORD = 20;
  private static final Map<String, List<Language>> BY_WORD = new HashMap<>();

  static {
    for (Language language : values()) {
      for (String word : language.words.split(" ", -1)) {
        BY_WORD.computeIfAbsent(word, key -> new ArrayList<>()).add(language);
      }
    }
  }

  /** Beyond ASCII, commonest first. */
  private final String letters;

  /** Common words, and with a hyphen, endings. */
  private final String words;

  Language(String letters, String words) {
    this.letters = letters;
    this.words = words;
  }

  /**
   * The cost of a text in the language that suits it best.
   *
   * @param letters how often each lower-case letter beyond ASCII occurs
   */
  static long cost(String text, Map<Character, Integer> letters) {
    String lower = " " + text.toLowerCase(Locale.ROOT).replace('\n', ' ') + " ";
    Map<Language, Integer> known = knownWords(lower);
    long most = known.values().stream().mapToInt(count -> count).max().orElse(0);
    long least = Long.MAX_VALUE;
    for (Language language : values()) {
      long missing = most - known.getOrDefault(language, 0);
      least = Math.min(least, missing * MISSING_WORD + language.letterCost(letters));
    }
    return least - fragmentsIn(lower) * FRAGMENT_CREDIT;
  }

  private static long fragmentsIn(String lower) {
    long count = 0;
    for (String fragment : FRAGMENTS) {
      for (int at = lower.indexOf(fragment); at >= 0; at = lower.indexOf(fragment, at + 1)) {
        count++;
      }
    }
    return count;
  }

  /** How many of the text's words and endings each language has. */
  private static Map<Language, Integer> knownWords(String lower) {
    Map<String, Integer> words = new HashMap<>();
    WORD.matcher(lower).results().forEach(word -> words.merge(word.group(), 1, Integer::sum));
    Map<Language, Integer> known = new EnumMap<>(Language.class);
    words.forEach(
        (word, count) -> {
          credit(word, count, known);
          for (int length = 2; length <= LONGEST_ENDING && length < word.length(); length++) {
            credit("-" + word.substring(word.length() - length), count, known);
          }
        });
    return known;
  }

  private static void credit(String word, int count, Map<Language, Integer> known) {
    for (Language language : BY_WORD.getOrDefault(word, List.of())) {
      known.merge(language, count, Integer::sum);
    }
  }

  private long letterCost(Map<Character, Integer> counts) {
    long cost = 0;
    for (Map.Entry<Character, Integer> letter : counts.entrySet()) {
      // Accented letters are the exception in a Latin text; in another script, they are all of it.
      boolean latin = letter.getKey() < 0x370;
      int rank = letters.indexOf(letter.getKey());
      cost +=
          (long) letter.getValue()
              * (rank < 0 ? FOREIGN_LETTER : latin ? 13 + Math.min(2 * rank, 16) : 1 + rank / 2);
    }
    return cost;
  }
}
