package io.mfilter.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Puts exceptions into words for the user. */
public final class Failures {
  private Failures() {}

  /** Returns what went wrong, with the file's name where the exception has one. */
  public static String describe(Throwable failure) {
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return describe(unchecked.getCause());
    }
    if (failure instanceof FileSystemException onFile && onFile.getFile() != null) {
      return onFile.getFile() + ": " + reason(onFile);
    }
    return reason(failure);
  }

  /** Returns what went wrong, for a message that names the file itself. */
  public static String reason(Throwable failure) {
    if (failure instanceof FileSystemException onFile) {
      return onFile.getReason() != null ? onFile.getReason() : reasonByType(onFile);
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory: use fewer threads (-T), or more heap (JAVA_OPTS=-Xmx4g)";
    }
    String message = failure.getMessage();
    if (message == null && failure instanceof EOFException) {
      return "the data ends too early";
    }
    boolean expected = failure instanceof IOException || failure instanceof InvalidPathException;
    return expected && message != null ? message : "unexpected " + failure;
  }

  private static String reasonByType(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "already exists";
    } else if (failure instanceof NotDirectoryException) {
      return "is not a folder";
    } else if (failure instanceof DirectoryNotEmptyException) {
      return "is a folder";
    }
    return failure.getClass().getSimpleName();
  }
}
