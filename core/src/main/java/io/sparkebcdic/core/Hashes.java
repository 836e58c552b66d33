package io.sparkebcdic.core;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash by which files and records are told apart. */
public final class Hashes {
  private Hashes() {}

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
