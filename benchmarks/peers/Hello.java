package peers;

/** The bare start-up of a JVM. */
public final class Hello {
  private Hello() {}

  public static void main(String[] arguments) {
    System.out.println(1);
  }
}
