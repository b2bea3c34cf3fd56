package motesim.boards.cortexm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import motesim.firmware.Aggregate;
import motesim.firmware.Protocol;
import org.jspecify.annotations.Nullable;
import org.teavm.common.Graph;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderSource;
import org.teavm.model.ClassReader;
import org.teavm.model.ElementModifier;
import org.teavm.model.FieldReference;
import org.teavm.model.Instruction;
import org.teavm.model.InvokeDynamicInstruction;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReader;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.TextLocation;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.CloneArrayInstruction;
import org.teavm.model.instructions.ConstructArrayInstruction;
import org.teavm.model.instructions.ConstructInstruction;
import org.teavm.model.instructions.ConstructMultiArrayInstruction;
import org.teavm.model.instructions.GetFieldInstruction;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.MonitorEnterInstruction;
import org.teavm.model.instructions.PutFieldInstruction;
import org.teavm.model.instructions.RaiseInstruction;
import org.teavm.model.util.ProgramUtils;

/**
 * Follows every call that a user's class can make, and names what a mote cannot run. An image has
 * no collector, no threads and no handlers of exceptions: a throw resets the chip.
 */
final class MoteRules {
  private static final MethodDescriptor INITIALISER = new MethodDescriptor("<clinit>", void.class);

  /** When code runs. */
  private enum Phase {
    BOOT,
    RUNNING,
    /** Nothing can follow but a throw, so memory no longer matters. */
    THROWING
  }

  private record Call(MethodReference method, Phase phase) {}

  private final OwnFirmware own;
  private final ClassHolderSource classes;
  private final Set<String> faults = new LinkedHashSet<>();
  private final Set<Call> reached = new HashSet<>();
  private final Deque<Call> pending = new ArrayDeque<>();
  private final Set<Call> virtualCalls = new LinkedHashSet<>();
  private final Set<String> constructed = new LinkedHashSet<>();
  private final Set<String> initialised = new HashSet<>();
  private final Set<ValueType> arrayItems = new HashSet<>();
  private long staticRoots;

  MoteRules(OwnFirmware own, ClassHolderSource classes) {
    this.own = own;
    this.classes = classes;
  }

  /** Checks the class, and returns the options that make room for it in runtime.c. */
  List<String> check() throws UnfitFirmwareException {
    ClassHolder chosen = classes.get(own.className());
    if (chosen == null) {
      throw new UnfitFirmwareException(own, List.of("the jar has no such class"));
    }
    construct(own.className());
    for (MethodReader method : chosen.getMethods()) {
      List<ValueType> takes = List.of(method.getParameterTypes());
      if (method.getName().equals("<init>") && takes.stream().allMatch(MoteRules::isOurs)) {
        reach(new Call(method.getReference(), Phase.BOOT));
      }
    }
    while (!pending.isEmpty()) {
      read(pending.remove());
      if (pending.isEmpty()) {
        virtualCalls.forEach(this::dispatch);
      }
    }
    if (!faults.isEmpty()) {
      throw new UnfitFirmwareException(own, faults);
    }
    return List.of(
        "-DOWN_HEAP_BYTES=" + OwnHeap.BYTES,
        "-DOWN_STATIC_ROOTS=" + staticRoots,
        "-DOWN_ARRAY_CLASSES=" + arrayItems.size());
  }

  /** Names a method and a line as a stack trace does. */
  static String place(MethodReference method, @Nullable TextLocation line) {
    String name = method.getClassName() + "." + method.getName();
    return line == null || line.getFileName() == null
        ? name
        : name + "(" + line.getFileName().replaceFirst(".*/", "") + ":" + line.getLine() + ")";
  }

  private static boolean isOurs(ValueType type) {
    return type instanceof ValueType.Object object && isOurs(object.getClassName());
  }

  private static boolean isOurs(String className) {
    return className.startsWith("motesim.firmware.");
  }

  private static boolean isUsers(String className) {
    return !isOurs(className) && !MoteLibrary.has(className);
  }

  private void reach(Call call) {
    if (isUsers(call.method().getClassName()) && reached.add(call)) {
      initialise(call.method().getClassName());
      pending.add(call);
    }
  }

  /** A static initialiser runs once, so it counts as part of the boot. */
  private void initialise(String className) {
    for (ClassReader type : classes.getAncestors(className).toList()) {
      if (isUsers(type.getName()) && initialised.add(type.getName())) {
        staticRoots +=
            type.getFields().stream()
                .filter(field -> field.hasModifier(ElementModifier.STATIC))
                .filter(field -> !(field.getType() instanceof ValueType.Primitive))
                .count();
        if (type.getMethod(INITIALISER) != null) {
          reach(new Call(new MethodReference(type.getName(), INITIALISER), Phase.BOOT));
        }
      }
    }
  }

  /** The runtime may call whatever an object has from one of its interfaces, at any time. */
  private void construct(String className) {
    if (isUsers(className) && constructed.add(className)) {
      // A protocol that is also an aggregate is one only for the host, which scores it by that.
      boolean protocol = classes.isSuperType(Protocol.class.getName(), className).orElse(false);
      classes
          .getAncestors(className)
          .filter(type -> isOurs(type.getName()))
          .filter(type -> !(protocol && type.getName().equals(Aggregate.class.getName())))
          .flatMap(type -> type.getMethods().stream())
          .forEach(method -> virtualCalls.add(new Call(method.getReference(), Phase.RUNNING)));
    }
  }

  private void dispatch(Call call) {
    for (String type : constructed) {
      if (classes.isSuperType(call.method().getClassName(), type).orElse(false)) {
        MethodReader body = classes.resolveImplementation(type, call.method().getDescriptor());
        if (body != null) {
          reach(new Call(body.getReference(), call.phase()));
        }
      }
    }
  }

  private void read(Call call) {
    MethodReference name = call.method();
    MethodHolder method = classes.get(name.getClassName()).getMethod(name.getDescriptor());
    if (method.hasModifier(ElementModifier.SYNCHRONIZED)) {
      faults.add(place(name, null) + " is synchronized; a mote has one thread");
    }
    Program program = method.getProgram();
    if (program == null) {
      return;
    }
    Graph flow = ProgramUtils.buildControlFlowGraph(program);
    boolean catches = false;
    for (BasicBlock block : program.getBasicBlocks()) {
      Phase phase = mustThrow(program, flow, block) ? Phase.THROWING : call.phase();
      for (Instruction instruction : block) {
        String fault = follow(instruction, phase);
        if (fault != null) {
          faults.add(place(name, instruction.getLocation()) + " " + fault);
        }
      }
      catches |= !block.getTryCatchBlocks().isEmpty();
    }
    if (catches) {
      faults.add(
          place(name, null)
              + (name.getClassName().matches(".*\\$\\d+") && name.getName().equals("<clinit>")
                  ? " is javac's table for a switch on an enum, which catches; use if, or an int"
                  : " has a try; on a mote an exception resets the chip, and nothing catches it"));
    }
  }

  /** Returns whether every way on from a block ends in a throw, with no loop on the way. */
  private static boolean mustThrow(Program program, Graph flow, BasicBlock block) {
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> ahead = new ArrayDeque<>(List.of(block.getIndex()));
    while (!ahead.isEmpty()) {
      int index = ahead.remove();
      int[] next = flow.outgoingEdges(index);
      if (next.length == 0
          && !(program.basicBlockAt(index).getLastInstruction() instanceof RaiseInstruction)) {
        return false;
      }
      for (int following : next) {
        if (following == block.getIndex()) {
          return false;
        }
        if (seen.add(following)) {
          ahead.add(following);
        }
      }
    }
    return true;
  }

  /** Notes what an instruction reaches, and returns the rule that it breaks, if any. */
  private @Nullable String follow(Instruction instruction, Phase phase) {
    if (instruction instanceof InvokeInstruction invoke) {
      return call(invoke, phase);
    } else if (instruction instanceof InvokeDynamicInstruction dynamic) {
      return switch (dynamic.getBootstrapMethod().getClassName().replaceFirst(".*\\.", "")) {
        case "LambdaMetafactory" -> "has a lambda; a mote has none, so call a method";
        case "StringConcatFactory" ->
            phase == Phase.THROWING ? null : "joins strings, which a mote does only to throw";
        default -> "uses invokedynamic, which a mote lacks";
      };
    } else if (instruction instanceof ConstructInstruction object) {
      construct(object.getType());
      return allocation(phase);
    } else if (instruction instanceof ConstructArrayInstruction array) {
      noteArraysOf(array.getItemType());
      return allocation(phase);
    } else if (instruction instanceof ConstructMultiArrayInstruction arrays) {
      noteArraysOf(arrays.getItemType());
      return allocation(phase);
    } else if (instruction instanceof CloneArrayInstruction) {
      return allocation(phase);
    } else if (instruction instanceof GetFieldInstruction get) {
      touch(get.getField());
    } else if (instruction instanceof PutFieldInstruction put) {
      touch(put.getField());
    }
    return instruction instanceof MonitorEnterInstruction
        ? "is synchronized; a mote has one thread"
        : null;
  }

  private void touch(FieldReference field) {
    initialise(field.getClassName());
  }

  private void noteArraysOf(ValueType item) {
    arrayItems.add(item);
    if (item instanceof ValueType.Array array) {
      noteArraysOf(array.getItemType());
    }
  }

  private static @Nullable String allocation(Phase phase) {
    return phase == Phase.RUNNING
        ? "allocates after boot; take all memory in the constructor"
        : null;
  }

  private @Nullable String call(InvokeInstruction invoke, Phase phase) {
    MethodReference method = invoke.getMethod();
    if (invoke.getType() == InvocationType.VIRTUAL) {
      virtualCalls.add(new Call(method, phase));
    }
    if (!MoteLibrary.has(method.getClassName())) {
      MethodReader declared = classes.resolve(method);
      if (declared == null) {
        return "calls " + place(method, null) + ", which is not in the jar or the firmware";
      }
      method = declared.getReference();
    }
    if (!MoteLibrary.has(method.getClassName())) {
      if (invoke.getType() != InvocationType.VIRTUAL) {
        reach(new Call(method, phase));
      }
      return null;
    }
    if (MoteLibrary.makesArray(method)) {
      return allocation(phase);
    }
    boolean allowed =
        MoteLibrary.isFree(method)
            || (phase == Phase.THROWING && MoteLibrary.makesException(method));
    return allowed ? null : MoteLibrary.rule(method);
  }
}
