package io.sparkebcdic.core.options;

/** Every option key. */
public enum Option {
  COPYBOOK("copybook"),
  COPYBOOKS("copybooks"),
  COPYBOOK_CONTENTS("copybookContents"),
  COLUMNS("columns"),
  COPYBOOK_PATH("copybookPath"),
  REPLACING("replacing"),
  DIALECT("dialect"),
  FLOAT_FORMAT("floatFormat"),
  BYTE_ORDER("byteOrder"),
  VARIABLE_OCCURS("variableOccurs"),
  DECIMAL_POINT("decimalPoint"),
  VARCHAR("varchar"),
  NSYMBOL("nsymbol"),
  DB2_FORMAT("db2Format"),
  WHEN("when.<item>"),
  PARENT("parent.<item>"),
  OTHER_RECORDS("otherRecords"),
  HEADER("header"),
  TRAILER("trailer"),
  CONTROL("control.<item>"),
  FILLERS("fillers"),
  FLATTEN("flatten"),
  RECORD_FORMAT("recordFormat"),
  BLOCK_DESCRIPTORS("blockDescriptors"),
  LENGTH_PREFIX("lengthPrefix"),
  LENGTH_ADJUSTMENT("lengthAdjustment"),
  RECORD_LENGTH("recordLength"),
  FILE_START_OFFSET("fileStartOffset"),
  FILE_END_OFFSET("fileEndOffset"),
  RECORD_START_OFFSET("recordStartOffset"),
  DESCRIPTOR_IN_LAYOUT("descriptorInLayout"),
  LINE_END("lineEnd"),
  POSITIONS("positions"),
  CODE_PAGE("codePage"),
  ITEM_CODE_PAGE("codePage.<item>"),
  TYPE("type.<item>"),
  NULL_INDICATOR("nullIndicator.<item>"),
  NULL_IF("nullIf.<item>"),
  TRIM("trim"),
  CONTROL_CHARACTERS("controlCharacters"),
  LENIENT_SIGNS("lenientSigns"),
  MODE("mode"),
  SAMPLE_CHECK("sampleCheck"),
  TIME_ZONE("timeZone"),
  MEMBER("member"),
  PATH_GLOB_FILTER("pathGlobFilter"),
  RECURSIVE_FILE_LOOKUP("recursiveFileLookup"),
  MODIFIED_BEFORE("modifiedBefore"),
  MODIFIED_AFTER("modifiedAfter"),
  BASE_PATH("basePath"),
  IGNORE_MISSING_FILES("ignoreMissingFiles"),
  IGNORE_CORRUPT_FILES("ignoreCorruptFiles"),
  FILTER_PUSHDOWN("filterPushdown"),
  MAX_FILES_PER_TRIGGER("maxFilesPerTrigger"),
  BLOCK_SIZE("blockSize"),
  NULL_NUMBERS("nullNumbers"),
  COMPRESSION("compression"),
  MAX_RECORDS_PER_FILE("maxRecordsPerFile"),
  PARTITION_OVERWRITE_MODE("partitionOverwriteMode");

  static final String ITEM = ".<item>";

  private final String key;

  Option(String key) {
    this.key = key;
  }

  /** The key as the manual spells it. */
  @Override
  public String toString() {
    return key;
  }

  /** The key as a user gave it for one item. */
  public String forItem(String item) {
    return key.replace("<item>", item);
  }
}
