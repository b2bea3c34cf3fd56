package motesim.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import motesim.firmware.Aggregate;
import motesim.firmware.Aggregates;
import motesim.firmware.Firmware;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.sensor.Drivers;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;
import motesim.simulator.protocol.Plans;

/**
 * The built-in protocols and those of a jar: its public classes that implement {@link Protocol},
 * {@link Aggregate} or {@link I2cDriver}. A class is named in full or by its simple name, and
 * {@code my-gossip} also finds {@code MyGossip}.
 */
public final class UserFirmware implements Firmware, Aggregates, Drivers {
  private static final String CLASS = ".class";

  private final Path path;
  private final Firmware builtIn = new BuiltIn();
  private final List<Constructor<? extends Aggregate>> aggregates;
  private final List<Constructor<? extends I2cDriver>> drivers;
  private final List<Constructor<? extends Protocol>> constructors;
  private final Map<String, Optional<Constructor<? extends Protocol>>> found =
      new ConcurrentHashMap<>();

  private UserFirmware(
      Path path,
      List<Constructor<? extends Protocol>> constructors,
      List<Constructor<? extends Aggregate>> aggregates,
      List<Constructor<? extends I2cDriver>> drivers) {
    this.aggregates = aggregates;
    this.drivers = drivers;
    this.path = path;
    this.constructors = constructors;
  }

  /**
   * Loads a jar or a folder of classes, or refuses one with no usable protocol, aggregate or
   * driver. Its code runs with our rights.
   */
  public static UserFirmware load(Path jar) {
    List<Constructor<? extends Protocol>> constructors = new ArrayList<>();
    List<Constructor<? extends Aggregate>> aggregates = new ArrayList<>();
    List<Constructor<? extends I2cDriver>> drivers = new ArrayList<>();
    List<String> obstacles = new ArrayList<>();
    try {
      // It stays open, since a protocol may load further classes at any time.
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, Protocol.class.getClassLoader());
      for (String entry : entries(jar)) {
        if (entry.endsWith(CLASS)
            && !entry.contains("-")
            && !entry.startsWith("motesim/firmware/")) {
          String name = entry.substring(0, entry.length() - CLASS.length()).replace('/', '.');
          inspect(name, loader, constructors, aggregates, drivers, obstacles);
        }
      }
    } catch (ZipException e) {
      throw new BadInputException(jar + ": not a jar file", e);
    } catch (IOException e) {
      throw new BadInputException(jar + ": cannot read: " + Wording.reason(e), e);
    }
    if (constructors.isEmpty() && aggregates.isEmpty() && drivers.isEmpty()) {
      throw new BadInputException(
          jar
              + ": "
              + (obstacles.isEmpty()
                  ? "no class implements "
                      + Protocol.class.getName()
                      + ", "
                      + Aggregate.class.getName()
                      + " or "
                      + I2cDriver.class.getName()
                  : obstacles.get(0)));
    }
    return new UserFirmware(
        jar, List.copyOf(constructors), List.copyOf(aggregates), List.copyOf(drivers));
  }

  private static List<String> entries(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      try (Stream<Path> files = Files.walk(jar)) {
        return files
            .map(file -> jar.relativize(file).toString().replace(File.separatorChar, '/'))
            .sorted()
            .toList();
      } catch (UncheckedIOException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().map(JarEntry::getName).sorted().toList();
    }
  }

  /** Returns the jar or the folder that holds a protocol, or refuses one that motes cannot load. */
  public static Path placeOf(Class<? extends Protocol> type) {
    List<Constructor<? extends Protocol>> usable = new ArrayList<>();
    List<String> obstacles = new ArrayList<>();
    inspect(
        type.getName(),
        type.getClassLoader(),
        usable,
        new ArrayList<>(),
        new ArrayList<>(),
        obstacles);
    if (usable.isEmpty()) {
      throw new BadInputException(
          obstacles.isEmpty() ? type.getName() + " is abstract" : obstacles.get(0));
    }
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL place = source == null ? null : source.getLocation();
    if (place == null || !place.getProtocol().equals("file")) {
      throw new BadInputException(type.getName() + " is in no jar or folder; compile it to one");
    }
    return Path.of(URI.create(place.toString()));
  }

  private static void inspect(
      String name,
      ClassLoader loader,
      List<Constructor<? extends Protocol>> constructors,
      List<Constructor<? extends Aggregate>> aggregates,
      List<Constructor<? extends I2cDriver>> drivers,
      List<String> obstacles) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      inspect(type, Aggregate.class, aggregates, obstacles);
      inspect(type, I2cDriver.class, drivers, obstacles);
      if (!Protocol.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
        return;
      }
      if (Modifier.isPublic(type.getModifiers())) {
        constructors.add(type.asSubclass(Protocol.class).getConstructor(Provision.class));
      } else {
        obstacles.add(name + " must be public");
      }
    } catch (NoSuchMethodException e) {
      obstacles.add(0, name + " needs a public constructor that takes a Provision");
    } catch (UnsupportedClassVersionError e) {
      obstacles.add(0, name + " is compiled for a newer Java; compile it with --release 17");
    } catch (ClassNotFoundException | LinkageError e) {
      obstacles.add(name + " cannot be loaded: " + e);
    }
  }

  /** Returns where the jar is. */
  public Path path() {
    return path;
  }

  /** Takes a class of a kind that is built with no arguments. */
  private static <T> void inspect(
      Class<?> type, Class<T> kind, List<Constructor<? extends T>> found, List<String> obstacles) {
    if (!kind.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
      return;
    }
    try {
      if (Modifier.isPublic(type.getModifiers())) {
        found.add(type.asSubclass(kind).getConstructor());
      } else {
        obstacles.add(type.getName() + " must be public");
      }
    } catch (NoSuchMethodException e) {
      obstacles.add(0, type.getName() + " needs a public constructor that takes nothing");
    }
  }

  /** Returns the full name of the one driver that a name picks. */
  public Optional<String> driverNamed(String name) {
    List<String> matches =
        drivers.stream()
            .map(Constructor::getName)
            .filter(type -> isDriverNamed(type, name))
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  /** Returns whether a name picks a driver's class, as {@code tmp117} does {@code Tmp117Driver}. */
  public static boolean isDriverNamed(String className, String name) {
    String simple = className.replaceFirst(".*[.$]", "").replace("_", "");
    String bare = name.replaceAll("[-_]", "");
    return className.equals(name)
        || simple.equalsIgnoreCase(bare)
        || simple.equalsIgnoreCase(bare + "Driver");
  }

  @Override
  public I2cDriver driver(String name) {
    return build(
        drivers.stream()
            .filter(driver -> driver.getName().equals(name))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("the jar has no driver " + name)));
  }

  /** Returns the names of the jar's protocols. */
  public List<String> names() {
    return constructors.stream()
        .map(Constructor::getDeclaringClass)
        .map(type -> isOwn(type.getSimpleName()) ? type.getSimpleName() : type.getName())
        .toList();
  }

  /** Returns the full names of the classes of the jar's aggregates, as provisions hold them. */
  public List<String> aggregateNames() {
    return aggregates.stream().map(Constructor::getName).toList();
  }

  /** Returns the full name of the one aggregate that a name picks. */
  public Optional<String> aggregateNamed(String name) {
    List<String> matches =
        aggregates.stream()
            .filter(c -> isNamed(c.getDeclaringClass(), name))
            .map(Constructor::getName)
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  @Override
  public Aggregate aggregate(String name) {
    int index = aggregateNames().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("the jar has no aggregate " + name);
    }
    return build(aggregates.get(index));
  }

  private boolean isOwn(String name) {
    return has(name) && !Plans.BUILT_IN.contains(name);
  }

  /** Returns whether a name picks exactly one of the jar's protocols. */
  public boolean has(String name) {
    return find(name).isPresent();
  }

  /** Returns the class of the jar that a protocol's name picks, unless it is a built-in one. */
  public Optional<Class<? extends Protocol>> typeOf(String name) {
    return find(name).filter(any -> isOwn(name)).map(Constructor::getDeclaringClass);
  }

  /** Returns the full name of that class. */
  public Optional<String> classOf(String name) {
    return typeOf(name).map(Class::getName);
  }

  private Optional<Constructor<? extends Protocol>> find(String name) {
    return found.computeIfAbsent(
        name,
        unused -> {
          List<Constructor<? extends Protocol>> matches =
              constructors.stream().filter(c -> isNamed(c.getDeclaringClass(), name)).toList();
          return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
        });
  }

  private static boolean isNamed(Class<?> type, String name) {
    return type.getName().equals(name)
        || type.getSimpleName().replace("_", "").equalsIgnoreCase(name.replaceAll("[-_]", ""));
  }

  @Override
  public Protocol load(Provision provision) {
    String name = provision.protocol();
    if (!isOwn(name)) {
      return builtIn.load(provision);
    }
    return build(find(name).orElseThrow(), provision);
  }

  private static <T> T build(Constructor<T> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalArgumentException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
