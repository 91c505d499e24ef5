package lang.core.internal.engine;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Enumeration;
import lang.core.Dialect;

/**
 * The class loader of a jar with dialects. It shows {@link java.util.ServiceLoader} only that jar's
 * list of them. The usual search begins with every module of the JDK, which takes a tenth of a
 * short run.
 */
final class DialectLoader extends URLClassLoader {
  private static final String LIST = "META-INF/services/" + Dialect.class.getName();

  static {
    registerAsParallelCapable();
  }

  DialectLoader(File jar) throws MalformedURLException {
    super(new URL[] {jar.toURI().toURL()}, Dialect.class.getClassLoader());
  }

  /** A loader that lists the dialects on the class path, which the launchers make of one jar. */
  static ClassLoader ofClassPath() {
    ClassLoader own = Dialect.class.getClassLoader();
    File jar = new File(System.getProperty("java.class.path", ""));
    try {
      return own == ClassLoader.getSystemClassLoader() && jar.isFile()
          ? new DialectLoader(jar)
          : own;
    } catch (MalformedURLException unusable) {
      return own;
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.equals(LIST) ? findResources(name) : super.getResources(name);
  }
}
