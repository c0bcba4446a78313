package io.mfilter.format.tag;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Items in order, each with a key of its own whatever its letter case. */
public final class Tag {
  private final String kind;
  private final Map<String, TagItem> items = new LinkedHashMap<>();

  /** Makes an empty tag of a kind such as "APEv2". */
  public Tag(String kind) {
    this.kind = kind;
  }

  public String kind() {
    return kind;
  }

  public List<TagItem> items() {
    return List.copyOf(items.values());
  }

  public @Nullable TagItem get(String key) {
    return items.get(key.toLowerCase(Locale.ROOT));
  }

  /** Adds an item in place of any with its key. One without a value only removes that. */
  public void put(TagItem item) {
    String key = item.key().toLowerCase(Locale.ROOT);
    items.remove(key);
    if (item.value().length > 0) {
      items.put(key, item);
    }
  }
}
