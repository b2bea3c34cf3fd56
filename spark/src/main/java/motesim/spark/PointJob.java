package motesim.spark;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import motesim.experiment.sweep.InputFile;
import motesim.experiment.sweep.PointResult;
import motesim.experiment.sweep.Task;
import motesim.io.WholeFile;
import motesim.run.Progress;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * What an executor runs: a point, on copies of its input files. The files are broadcast, since
 * {@code addFile} cannot carry two of one name, and reads a file only when it is fetched.
 */
record PointJob(Map<InputFile, Broadcast<byte[]>> files) implements Function<Task, PointResult> {
  static PointJob send(JavaSparkContext spark, List<Task> tasks) {
    Map<InputFile, Broadcast<byte[]>> files = new HashMap<>();
    for (Task task : tasks) {
      for (InputFile input : task.inputs().values()) {
        for (InputFile file : input.files()) {
          files.computeIfAbsent(file, unsent -> spark.broadcast(unsent.bytes()));
        }
      }
    }
    return new PointJob(files);
  }

  @Override
  @SuppressWarnings("deprecation") // Threads need the whole number that cpus() rounds up to.
  public PointResult call(Task task) {
    return task.run(TaskContext.get().cpus(), this::copy, Progress.NONE);
  }

  /** Spark removes its folder when the executor ends. */
  private Path copy(InputFile input) {
    Path folder = Path.of(SparkFiles.getRootDirectory(), "motesim-" + input.sha256());
    synchronized (PointJob.class) {
      for (InputFile file : input.files()) {
        Path copy = folder.resolve(file.name());
        if (!Files.exists(copy)) {
          WholeFile.prepareFolder(folder);
          WholeFile.write(copy, requireNonNull(files.get(file)).value());
        }
      }
    }
    return input.members().isEmpty() ? folder.resolve(input.name()) : folder;
  }
}
