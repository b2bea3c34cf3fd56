package motesim.testing;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.Method;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * Runs a command under the debugger, which stops it before each change to a file. What is then on
 * the disk is what a kill at that step leaves.
 */
public final class FileSteps {
  private static final Set<String> CHANGES =
      Set.of(
          "copy",
          "createDirectory",
          "createFile",
          "createLink",
          "delete",
          "deleteIfExists",
          "move",
          "newOutputStream");

  private FileSteps() {}

  /** Calls {@code goOn} at each step, and kills the process if that returns false. */
  public static void run(ProcessBuilder command, Callable<Boolean> goOn) throws Exception {
    ListeningConnector debugger =
        Bootstrap.virtualMachineManager().listeningConnectors().stream()
            .filter(connector -> connector.transport().name().equals("dt_socket"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> place = debugger.defaultArguments();
    place.get("localAddress").setValue("127.0.0.1");
    place.get("timeout").setValue("100000");
    String port = debugger.startListening(place).replaceFirst(".*:", "");
    command.command().add(1, "-agentlib:jdwp=transport=dt_socket,address=127.0.0.1:" + port);
    try (var running = new Running(command)) {
      try {
        follow(debugger.accept(place), goOn);
      } finally {
        running.kill();
        debugger.stopListening(place);
      }
    }
  }

  private static void follow(VirtualMachine machine, Callable<Boolean> goOn) throws Exception {
    machine.classesByName(Files.class.getName()).forEach(FileSteps::watch);
    ClassPrepareRequest loading = machine.eventRequestManager().createClassPrepareRequest();
    loading.addClassFilter(Files.class.getName());
    loading.enable();
    while (true) {
      EventSet events = machine.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof ClassPrepareEvent loaded) {
          watch(loaded.referenceType());
        } else if (event instanceof VMDisconnectEvent
            || (event instanceof BreakpointEvent && !goOn.call())) {
          return;
        }
      }
      events.resume();
    }
  }

  private static void watch(ReferenceType files) {
    for (Method method : files.methods()) {
      if (CHANGES.contains(method.name())) {
        files
            .virtualMachine()
            .eventRequestManager()
            .createBreakpointRequest(method.location())
            .enable();
      }
    }
  }
}
