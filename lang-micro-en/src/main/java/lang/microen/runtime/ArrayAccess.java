package lang.microen.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import lang.core.diagnostic.Words;
import lang.core.runtime.RunError;

/**
 * Arrays, in one form for each representation of their elements. They lean on the JVM's own bounds
 * check: a second one slows array loops by half.
 */
public final class ArrayAccess {
  private ArrayAccess() {}

  public static Object make(Class<?> elementClass, long size) {
    return java.lang.reflect.Array.newInstance(elementClass, checkedSize(size));
  }

  /** Tells the JIT compiler the array's class, and so that of its elements. */
  public static Object typed(Class<?> arrayClass, Object array) {
    return arrayClass.cast(array);
  }

  public static long getLongs(long[] array, long index) {
    try {
      return array[narrow(index)];
    } catch (ArrayIndexOutOfBoundsException outside) {
      throw outOfRange(index, array.length);
    }
  }

  public static boolean getBools(boolean[] array, long index) {
    try {
      return array[narrow(index)];
    } catch (ArrayIndexOutOfBoundsException outside) {
      throw outOfRange(index, array.length);
    }
  }

  public static Object getRefs(Object[] array, long index) {
    try {
      return array[narrow(index)];
    } catch (ArrayIndexOutOfBoundsException outside) {
      throw outOfRange(index, array.length);
    }
  }

  public static long setLongs(long[] array, long index, long value) {
    getLongs(array, index);
    array[(int) index] = value;
    return value;
  }

  public static boolean setBools(boolean[] array, long index, boolean value) {
    getBools(array, index);
    array[(int) index] = value;
    return value;
  }

  public static Object setRefs(Object[] array, long index, Object value) {
    getRefs(array, index);
    array[(int) index] = value;
    return value;
  }

  /** The UTF-8 bytes of a string, and then at least one zero. */
  public static long[] bytesOf(String text, long size) {
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length >= size) {
      throw new RunError(tooLong(text, size));
    }
    long[] array = new long[checkedSize(size)];
    for (int i = 0; i < bytes.length; i++) {
      array[i] = bytes[i] & 0xFF;
    }
    return array;
  }

  public static String tooLong(String text, long size) {
    return "the string and its final zero need "
        + Words.count(text.getBytes(UTF_8).length + 1, "element")
        + ", but the array has "
        + size;
  }

  private static int narrow(long index) {
    if (index > Integer.MAX_VALUE || index < Integer.MIN_VALUE) {
      throw new ArrayIndexOutOfBoundsException();
    }
    return (int) index;
  }

  private static RunError outOfRange(long index, int size) {
    return new RunError("index out of range: the index is " + index + " and the size is " + size)
        .help("indexes run from 0 to `len(array) - 1`");
  }

  private static int checkedSize(long size) {
    if (size > Integer.MAX_VALUE) {
      throw new RunError(
          "out of memory: an array of "
              + size
              + " elements is past the limit of "
              + Integer.MAX_VALUE);
    }
    return (int) size;
  }
}
