package io.sparkebcdic.core.options;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recognises keys, and explains those that are not ours. */
final class OptionKeys {
  private static final Map<String, Option> KNOWN =
      Arrays.stream(Option.values())
          .collect(Collectors.toMap(o -> normalize(o.toString()), o -> o));

  /** Keys that Spark or Hadoop add or own. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "(?i)paths?|provider|owner|location|comment|external|collation|table_type|is_managed_location|checkpointLocation|transient_lastDdlTime|__.*|(option|fs|dfs|hadoop|io|ipc|file|mapred|mapreduce|spark|serialization|zlib)\\..*");

  /** Cobrix's keys, as patterns without underscores, and what to use here. */
  private static final String[][] COBRIX = {
    {"ebcdiccodepage(class)?|encoding|asciicharset|isutf16bigendian", "codePage"},
    {"fieldcodepage.*", "codePage.<item>"},
    {"isrecordsequence|isxcom", "recordFormat=V"},
    {"istext", "recordFormat=lseq"},
    {
      "isrdwbigendian|rdwadjustment|isrdwpartofrecordlength|recordheaderparser|recordextractor|rhpadditionalinfo|readditionalinfo",
      "recordFormat=V, or lengthPrefix and lengthAdjustment"
    },
    {"isbdwbigendian|bdwadjustment", "recordFormat=V and blockDescriptors"},
    {"recordlengthfield|recordlengthmap|recordendoffset", "recordLength"},
    {"blocklength|recordsperblock", "recordFormat=F, since blocks of fixed records need no option"},
    {"variablesizeoccurs", "variableOccurs"},
    {
      "occursmappings?",
      "nothing: a counter must hold a number, and codes cannot be mapped to counts"
    },
    {"stringtrimmingpolicy", "trim"},
    {"floatingpointformat", "floatFormat and byteOrder"},
    {"dropgroupfillers|dropvaluefillers|fillernamingpolicy", "fillers"},
    {"segmentfield|redefine-?segment-?id-?map.*", "when.<item>"},
    {"segmentfilter", "where"},
    {"segment-?children.*|segmentid(level\\d+|root|prefix)", "parent.<item>"},
    {"recordheadername|recordtrailername", "header and trailer"},
    {"generaterecordid", "the hidden column _record_number"},
    {"withinputfilenamecol", "the hidden column _metadata"},
    {"generaterecordbytes|debug", "the hidden column _record"},
    {"generatecorruptfields", "mode=PERMISSIVE and the hidden column _errors"},
    {"nonterminals|binaryashex|displaypicalwaysstring|strictintegralprecision", "type.<item>"},
    {"strictsignoverpunching", "lenientSigns"},
    {
      "inputsplit(records|sizemb)|optimizeallocation|improvelocality|enableindex(es|cache)",
      "the setting spark.sql.files.maxPartitionBytes"
    },
    {"debugignorefilesize", "ignoreCorruptFiles"},
    {
      "schemaretentionpolicy",
      "nothing: a sole top-level group is always opened up (see also flatten)"
    },
    {
      "pedantic|truncatecomments|comments[lu]bound|improvednulldetection|extendedmetadata|metadata|allowpartialrecords|m(in|ax)imumrecordlength",
      "nothing: it is not needed"
    },
  };

  private OptionKeys() {}

  /** A key of ours, with the item that follows its dot, or "". */
  record Key(Option option, String item) {}

  static String normalize(String key) {
    return key.strip().replace("_", "").toLowerCase(Locale.ROOT);
  }

  private static String nameOf(String key) {
    int dot = key.indexOf('.');
    return normalize(dot < 0 ? key : key.substring(0, dot) + Option.ITEM);
  }

  static boolean accepts(String key) {
    return KNOWN.containsKey(nameOf(key)) || FOREIGN.matcher(key).matches();
  }

  /** Null for a key of Spark's or Hadoop's. Any other unknown key is refused. */
  static @Nullable Key recognize(String key) {
    int dot = key.indexOf('.');
    String name = nameOf(key);
    Option option = KNOWN.get(name);
    if (option != null) {
      return new Key(option, dot < 0 ? "" : key.substring(dot + 1).strip());
    }
    if (FOREIGN.matcher(key).matches()) {
      return null;
    }
    for (String[] cobrix : COBRIX) {
      if (normalize(key).matches(cobrix[0])) {
        throw new EbcdicException(
            Messages.quote(key) + " is an option of Cobrix. In its place use " + cobrix[1] + ".");
      }
    }
    Option nearest =
        requireNonNull(
            KNOWN.getOrDefault(
                name + Option.ITEM,
                KNOWN.get(Messages.nearest(name, new TreeSet<>(KNOWN.keySet())).orElseThrow())));
    throw new EbcdicException(
        "Unknown option " + Messages.quote(key) + ". The nearest known one is " + nearest + ".");
  }
}
