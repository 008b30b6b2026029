import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.simpleframework.xml.core.Persister;
import org.simpleframework.xml.stream.Format;

/** Answers the requests of processes/worker.js for Simple XML. Arguments: workload, input file, strictness. */
public class Worker {
  /** Keeps the compiler from dropping a timed call. */
  static volatile Object kept;

  public static void main(String[] arguments) throws Exception {
    Class<?> type = Class.forName("Models$" + arguments[0]);
    String[] texts = Files.readString(Path.of(arguments[1])).split("\0");
    boolean strict = Boolean.parseBoolean(arguments[2]);
    Persister persister = new Persister(new Format(0));

    Callable<List<Object>> read = () -> {
      List<Object> results = new ArrayList<>();
      for (String text : texts) results.add(persister.read(type, text, strict));
      return results;
    };
    List<Object> values = read.call();
    Callable<List<Object>> write = () -> {
      List<Object> results = new ArrayList<>();
      for (Object value : values) {
        StringWriter writer = new StringWriter();
        persister.write(value, writer);
        results.add(writer.toString());
      }
      return results;
    };

    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = requests.readLine()) != null; ) {
      String[] words = line.split(" ");
      Callable<List<Object>> pass = words[1].equals("read") ? read : write;
      System.out.println(json(words[0].equals("show") ? pass.call() : time(pass, Double.parseDouble(words[2]))));
    }
  }

  static double time(Callable<?> pass, double leastMs) throws Exception {
    long start = System.nanoTime();
    for (int passes = 1; ; passes++) {
      kept = pass.call();
      double elapsed = (System.nanoTime() - start) / 1e6;
      if (elapsed >= leastMs) return elapsed / passes;
    }
  }

  static String json(Object value) throws Exception {
    if (value instanceof Number || value instanceof Boolean) return value.toString();
    if (value instanceof String) return quote((String) value);
    if (value instanceof List) {
      StringJoiner entries = new StringJoiner(",", "[", "]");
      for (Object entry : (List<?>) value) entries.add(json(entry));
      return entries.toString();
    }
    StringJoiner members = new StringJoiner(",", "{", "}");
    for (Field field : value.getClass().getFields()) {
      if (field.get(value) != null) members.add(quote(field.getName()) + ":" + json(field.get(value)));
    }
    return members.toString();
  }

  /** In ASCII, so that the platform's encoding does not matter. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char unit : text.toCharArray()) {
      if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\') quoted.append(unit);
      else quoted.append("\\u").append(Integer.toHexString(0x10000 | unit).substring(1));
    }
    return quoted.append('"').toString();
  }
}
