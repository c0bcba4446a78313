package io.mfilter.stream;

import io.mfilter.spi.Transform;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The transforms that a stream may use, by name, so that the class path's order changes nothing.
 */
final class TransformSet {
  /** Soft, since the transforms refer to the class loader that is their key. */
  private static final Map<ClassLoader, SoftReference<TransformSet>> BY_LOADER =
      new WeakHashMap<>();

  private final Map<String, Transform> byName = new TreeMap<>();
  private final List<Transform> list;
  private final SignatureIndex signatures;

  TransformSet(List<Transform> transforms) throws IOException {
    for (Transform transform : transforms) {
      String name = transform.name();
      if (!Format.isTransformName(name)) {
        throw new IOException(transform.getClass().getName() + " has an invalid transform name");
      }
      Transform other = byName.putIfAbsent(name, transform);
      if (other != null && !other.getClass().getName().equals(transform.getClass().getName())) {
        throw new IOException(
            "the transform name \"%s\" is taken by both %s and %s"
                .formatted(name, other.getClass().getName(), transform.getClass().getName()));
      }
    }
    list = List.copyOf(byName.values());
    signatures = new SignatureIndex(list);
  }

  /** Returns those that this library's class loader and the thread's context class loader see. */
  static synchronized TransformSet installed() throws IOException {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    SoftReference<TransformSet> cached = BY_LOADER.get(context);
    TransformSet set = cached == null ? null : cached.get();
    if (set == null) {
      set = load(context);
      BY_LOADER.put(context, new SoftReference<>(set));
    }
    return set;
  }

  private static TransformSet load(@Nullable ClassLoader context) throws IOException {
    ClassLoader own = Transform.class.getClassLoader();
    List<Transform> found = new ArrayList<>();
    try {
      ServiceLoader.load(Transform.class, own).forEach(found::add);
      if (context != null && context != own && sharesOurClasses(context)) {
        ServiceLoader.load(Transform.class, context).forEach(found::add);
      }
      return new TransformSet(found);
    } catch (ServiceConfigurationError | RuntimeException e) {
      throw new IOException("a transform cannot be loaded: " + e.getMessage(), e);
    }
  }

  /** A loader with its own copy of this library offers transforms of another type. */
  private static boolean sharesOurClasses(ClassLoader loader) {
    try {
      return Class.forName(Transform.class.getName(), false, loader) == Transform.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  List<Transform> list() {
    return list;
  }

  @Nullable Transform named(String name) {
    return byName.get(name);
  }

  SignatureIndex signatures() {
    return signatures;
  }
}
