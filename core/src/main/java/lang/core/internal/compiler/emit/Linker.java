package lang.core.internal.compiler.emit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.JvmNames;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.flat.Signature;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.internal.runtime.Site;

/**
 * Deals routines and layouts out to classes, names them, and gathers what they need from outside.
 */
public final class Linker {

  /** Where a routine ends up. */
  record Address(String owner, String method) {}

  private final String sourceName;
  private final int classSize;
  final int inlineCacheKeys;
  final Origins origins;
  private final JvmNames classNames = new JvmNames();
  private final Map<Routine, Address> addresses = new HashMap<>();
  private final Map<ClassLayout, String> layoutNames = new HashMap<>();
  private final Queue<ClassLayout> unwritten = new ArrayDeque<>();
  private final Map<String, ClassImage> images = new LinkedHashMap<>();
  private final Map<String, Class<?>> linked = new HashMap<>();
  private final Set<Class<?>> supplied = new LinkedHashSet<>();
  private String folder = "program";

  /** {@code classSize} is the bytes of code after which a class is full. */
  public Linker(String sourceName, int classSize, int inlineCacheKeys, Origins origins) {
    this.classSize = classSize;
    this.inlineCacheKeys = inlineCacheKeys;
    this.sourceName = sourceName;
    this.origins = origins;
  }

  /** The first routine is the program's body. */
  public Executable link(List<Routine> routines) {
    deal(routines)
        .forEach(
            (name, members) -> {
              ClassFile file =
                  new ClassFile(
                      this, name, Descriptors.OBJECT, List.of(), sourceOf(members.get(0)));
              for (Routine routine : members) {
                file.addRoutine(routine, addressOf(routine).method());
              }
              add(file.finish(null, null));
            });
    while (!unwritten.isEmpty()) {
      write(unwritten.remove());
    }
    Address main = addressOf(routines.get(0));
    return new Executable(images, linked, supplied, main.owner().replace('/', '.'), main.method());
  }

  /** Loads the classes of a layout that has no methods, part by part. */
  List<Class<?>> define(ClassLayout layout, String packageName) {
    folder = packageName;
    write(layout);
    ProgramLoader loader = new ProgramLoader(packageName, images, linked, type -> type);
    List<Class<?>> classes = new ArrayList<>();
    for (String name : images.keySet()) {
      try {
        classes.add(loader.loadClass(name));
      } catch (ClassNotFoundException broken) {
        throw new IllegalStateException(broken);
      }
    }
    return classes;
  }

  Address addressOf(Routine routine) {
    return requireNonNull(addresses.get(routine));
  }

  String nameOf(Class<?> type) {
    Class<?> element = type;
    while (element.isArray()) {
      element = element.componentType();
    }
    // The JVM asks a loader for an array's element class, never for the array's own.
    linked.put(element.getName(), element);
    return type.getName().replace('.', '/');
  }

  String nameOf(ClassLayout layout, int part) {
    if (!layout.defined.isEmpty()) {
      return nameOf(layout.defined.get(part));
    }
    String name = layoutNames.get(layout);
    if (name == null) {
      name = folder + "/" + classNames.unique(layout.name);
      layoutNames.put(layout, name);
      unwritten.add(layout);
    }
    return part == 0 ? name : name + "$part" + part;
  }

  boolean isInterface(String name) {
    return linked.getOrDefault(name.replace('/', '.'), Object.class).isInterface();
  }

  void needs(Class<?> suppliedType) {
    supplied.add(suppliedType);
  }

  /** A class file names one source, so the routines of each source get classes of their own. */
  private Map<String, List<Routine>> deal(List<Routine> routines) {
    Map<String, List<Routine>> bySource = new LinkedHashMap<>();
    for (Routine routine : routines) {
      if (routine.entry == null) {
        bySource.computeIfAbsent(sourceOf(routine), first -> new ArrayList<>()).add(routine);
      }
    }
    Map<String, List<Routine>> classes = new LinkedHashMap<>();
    JvmNames methodNames = new JvmNames();
    for (List<Routine> ofSource : bySource.values()) {
      String owner = "";
      int room = -1;
      for (Routine routine : ofSource) {
        if (room < 0) {
          owner = folder + "/" + classNames.unique("Code");
          room = classSize;
        }
        room -= Flat.size(routine.body) + 10;
        classes.computeIfAbsent(owner, first -> new ArrayList<>()).add(routine);
        addresses.put(routine, new Address(owner, methodNames.unique(routine.name)));
        if (routine.address != null) {
          routine.address.set(owner.replace('/', '.'), addressOf(routine).method());
        }
      }
    }
    return classes;
  }

  private String sourceOf(Routine routine) {
    Site site = Flat.firstSite(routine.body);
    return site != null && site.isInSource() ? site.span().source().name() : sourceName;
  }

  private void write(ClassLayout layout) {
    for (int part = 0; part < layout.parts(); part++) {
      String parent =
          part > 0 && !layout.isStatic
              ? nameOf(layout, part - 1)
              : layout.parent != null ? nameOf(layout.parent, 0) : nameOf(layout.base);
      List<Routine> methods = part == layout.parts() - 1 ? layout.methods : List.of();
      ClassFile file =
          new ClassFile(this, nameOf(layout, part), parent, interfacesOf(methods), sourceName);
      int from = part * ClassLayout.FIELDS_PER_CLASS;
      file.addData(
          layout.fields.subList(
              from, Math.min(layout.fields.size(), from + ClassLayout.FIELDS_PER_CLASS)));
      for (Routine entry : methods) {
        file.addEntry(entry);
      }
      add(file.finish(layout.info, layout.ir));
    }
  }

  private List<String> interfacesOf(List<Routine> methods) {
    List<String> names = new ArrayList<>();
    for (Routine method : methods) {
      Signature unboxed = requireNonNull(method.entry).unboxed();
      if (unboxed != null) {
        names.add(nameOf(EntryInterfaces.of(unboxed)));
      }
    }
    return names;
  }

  private void add(ClassImage image) {
    images.put(image.name(), image);
  }
}
