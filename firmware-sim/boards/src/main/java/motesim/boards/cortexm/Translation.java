package motesim.boards.cortexm;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.firmware.Aggregate;
import motesim.firmware.Aggregates;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.sensor.Drivers;
import org.teavm.backend.c.CTarget;
import org.teavm.backend.c.generate.CNameProvider;
import org.teavm.backend.c.generate.SimpleFileNameProvider;
import org.teavm.diagnostics.DefaultProblemTextConsumer;
import org.teavm.diagnostics.Problem;
import org.teavm.model.AccessLevel;
import org.teavm.model.ClassHierarchy;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderSource;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.PreOptimizingClassHolderSource;
import org.teavm.model.ReferenceCache;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.transformation.AssertionRemoval;
import org.teavm.parsing.ClasspathClassHolderSource;
import org.teavm.parsing.ClasspathResourceProvider;
import org.teavm.parsing.resource.ResourceProvider;
import org.teavm.vm.TeaVM;
import org.teavm.vm.TeaVMBuilder;
import org.teavm.vm.TeaVMOptimizationLevel;

/**
 * Turns a main class, and all that it reaches, into C for runtime.c to include. Every main class
 * takes its firmware from {@link BuiltIn}, so that is where a user's class is put in.
 */
final class Translation {
  private final Class<?> main;
  private final Optional<OwnFirmware> own;

  Translation(Class<?> main, Optional<OwnFirmware> own) {
    this.main = main;
    this.own = own;
  }

  /**
   * Writes the C, and returns what gcc must be told of it.
   *
   * @throws UnfitFirmwareException if the user's firmware breaks a rule
   */
  List<String> into(Path folder) throws IOException {
    URL[] jars = own.isPresent() ? new URL[] {own.get().jar().toUri().toURL()} : new URL[0];
    try (URLClassLoader loader = new URLClassLoader(jars, main.getClassLoader());
        ResourceProvider resources = new ClasspathResourceProvider(loader)) {
      List<String> options = List.of();
      if (own.isPresent()) {
        // TeaVM rewrites the classes that it reads, so the rules get a copy of their own.
        ClassHolderSource classes =
            new ClasspathClassHolderSource(resources, new ReferenceCache(), loader);
        options = new MoteRules(own.get(), classes).check();
      }
      TeaVM translator = translator(loader, resources);
      translator.build(Files.createDirectories(folder).toFile(), "classes.c");
      refuse(translator.getProblemProvider().getSevereProblems());
      adapt(folder);
      return options;
    }
  }

  private TeaVM translator(ClassLoader loader, ResourceProvider resources) {
    CTarget target = new CTarget(new CNameProvider());
    target.setFileNames(new SimpleFileNameProvider());
    // A debugger gets Java's lines from the ELF file, so the flash need hold no names or lines.
    target.setLineNumbersGenerated(true);
    target.setObfuscated(true);
    ReferenceCache references = new ReferenceCache();
    TeaVM translator =
        new TeaVMBuilder(target)
            .setReferenceCache(references)
            .setClassLoader(loader)
            .setResourceProvider(resources)
            .setClassSource(
                new PreOptimizingClassHolderSource(
                    new ClasspathClassHolderSource(resources, references, loader)))
            .setObfuscated(true)
            .build();
    translator.setOptimizationLevel(TeaVMOptimizationLevel.SIMPLE);
    // Assertions are off, as they are on a JVM.
    translator.add(new AssertionRemoval());
    translator.installPlugins();
    translator.add(
        (ClassHolder type, ClassHolderTransformerContext context) -> {
          if (own.isPresent() && type.getName().equals(BuiltIn.class.getName())) {
            carry(own.get().className(), type, context.getHierarchy());
          }
          // A protocol's truth is for the host alone. Left in, it confuses TeaVM's method tables.
          if (type.getInterfaces().contains(Aggregate.class.getName())
              && context
                  .getHierarchy()
                  .isSuperType(Protocol.class.getName(), type.getName(), false)) {
            type.getInterfaces().remove(Aggregate.class.getName());
          }
        });
    translator.setEntryPoint(main.getName());
    translator.setEntryPointName("main");
    return translator;
  }

  /**
   * Makes the firmware build the user's aggregate or driver, or the user's protocol and no other.
   */
  private static void carry(String className, ClassHolder firmware, ClassHierarchy hierarchy) {
    if (hierarchy.isSuperType(I2cDriver.class.getName(), className, false)) {
      offer(firmware, Drivers.class, "driver", I2cDriver.class, hierarchy)
          .construct(className)
          .returnValue();
    } else if (!hierarchy.isSuperType(Protocol.class.getName(), className, false)) {
      offer(firmware, Aggregates.class, "aggregate", Aggregate.class, hierarchy)
          .construct(className)
          .returnValue();
    } else {
      MethodDescriptor load = new MethodDescriptor("load", Provision.class, Protocol.class);
      ProgramEmitter code = ProgramEmitter.create(firmware.getMethod(load), hierarchy);
      code.construct(className, code.var(1, Provision.class)).returnValue();
    }
  }

  /** Gives the firmware an interface whose one method builds something by its name. */
  private static ProgramEmitter offer(
      ClassHolder firmware,
      Class<?> maker,
      String method,
      Class<?> made,
      ClassHierarchy hierarchy) {
    MethodHolder build = new MethodHolder(new MethodDescriptor(method, String.class, made));
    build.setLevel(AccessLevel.PUBLIC);
    firmware.getInterfaces().add(maker.getName());
    firmware.addMethod(build);
    return ProgramEmitter.create(build, hierarchy);
  }

  private void refuse(List<Problem> problems) throws IOException {
    List<String> faults = problems.stream().map(Translation::describe).toList();
    if (!faults.isEmpty()) {
      throw own.isPresent()
          ? new UnfitFirmwareException(own.get(), faults)
          : new IOException("TeaVM could not translate " + main.getName() + ": " + faults);
    }
  }

  private static String describe(Problem problem) {
    DefaultProblemTextConsumer text = new DefaultProblemTextConsumer();
    problem.render(text);
    return problem.getLocation() == null
        ? text.getText()
        : MoteRules.place(
                problem.getLocation().getMethod(), problem.getLocation().getSourceLocation())
            + ": "
            + text.getText();
  }

  private void adapt(Path folder) throws IOException {
    // runtime.c supplies what is used of these. Most expect an operating system.
    replace(
        folder.resolve("all.c"),
        "#include \"(core|date|fiber|file|log|memory|stack|string|stringhash|time)\\.c\"",
        "");
    // The firmware has no threads, so it starts without TeaVM's scheduler.
    replace(
        folder.resolve("main.c"),
        Pattern.quote("meth_otr_Fiber_startMain(teavm_parseArguments(argc, argv))"),
        "meth_mbc_" + main.getSimpleName() + "_main(NULL)");
    replace(folder.resolve("main.c"), "meth_otr_(Fiber|EventQueue)_\\w+\\(\\);", "");
    // TeaVM keeps RAM for hundreds of array classes. A mote uses a handful.
    replace(
        folder.resolve("arrayclass_gen.h"),
        "POOL_CAPACITY \\d+",
        "POOL_CAPACITY (ARRAY_CLASSES + OWN_ARRAY_CLASSES)");
    // An object's header names its class in steps of 8 bytes, which that pool must keep to.
    replace(
        folder.resolve("core.h"),
        "typedef struct TeaVM_Class \\{",
        "typedef struct __attribute__((aligned(8))) TeaVM_Class {");
  }

  private static void replace(Path file, String pattern, String replacement) throws IOException {
    Matcher matches = Pattern.compile(pattern).matcher(Files.readString(file));
    if (!matches.find()) {
      throw new IOException("TeaVM's " + file.getFileName() + " lacks " + pattern);
    }
    Files.writeString(file, matches.replaceAll(replacement));
  }
}
