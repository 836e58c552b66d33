package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.SignPosition;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One data description entry, as written. */
final class Entry {
  final int level;
  final String name;
  final Place place;
  final List<Entry> children = new ArrayList<>();
  final List<Declaration.ConditionName> conditionNames = new ArrayList<>();

  @Nullable String picture;
  @Nullable Usage usage;
  @Nullable SignPosition sign;
  @Nullable String redefines;
  @Nullable String minOccurs;
  @Nullable String maxOccurs;
  @Nullable String counter;
  @Nullable String byteLength;

  /** The storage that SQL TYPE gives in place of a picture, which is then only shown. */
  @Nullable FieldFormat format;

  /** The characters of an item with IBM i's FORMAT clause, or 0. */
  int dateSize;

  /** LIKE: the name, the entry that it is found to be, and the change in length. */
  @Nullable String likeName;

  @Nullable Entry like;
  int likeAdjustment;

  /** The FD that it stands under. */
  Program.@Nullable File file;

  @Nullable Entry parent;
  boolean isClosed;
  boolean unsigned;
  boolean sync;
  boolean justified;
  boolean blankWhenZero;
  boolean constant;

  /** IBM i's INDIC, which implies PIC 1. */
  boolean isIndicator;

  /** The VALUE clause: single values have equal low and high. */
  final List<Literal> lows = new ArrayList<>();

  final List<Literal> highs = new ArrayList<>();

  Entry(int level, String name, Place place) {
    this.level = level;
    this.name = name;
    this.place = place;
  }

  String shownName() {
    return name.isEmpty() ? "FILLER" : name;
  }

  /** Generated copybooks have such fields as X(0). */
  boolean takesNoBytes() {
    return picture != null && picture.matches("(?i)S?(V?[XA9NG]\\(0+\\)){1,2}V?");
  }
}
