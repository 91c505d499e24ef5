package lox.runtime;

import java.util.Arrays;
import lang.core.runtime.Noun;
import lang.core.value.Nil;

/** An object. Its first fields are its own, so that a small one is a single allocation. */
@Noun("instance")
public final class Instance {
  private static final int OWN = 3;
  private static final Object[] NO_MORE = {};

  HiddenClass hiddenClass;
  private Object first = Nil.NIL;
  private Object second = Nil.NIL;
  private Object third = Nil.NIL;
  private Object[] more = NO_MORE;

  private Instance(HiddenClass hiddenClass) {
    this.hiddenClass = hiddenClass;
  }

  public static Instance empty(Classes.Recipe recipe) {
    return new Instance(recipe.empty());
  }

  public static HiddenClass hiddenClassOf(Instance instance) {
    return instance.hiddenClass;
  }

  public static void write(HiddenClass.Place place, Instance instance, Object value) {
    switch (place.index()) {
      case 0 -> instance.first = value;
      case 1 -> instance.second = value;
      case 2 -> instance.third = value;
      default -> instance.setMore(place.index() - OWN, value);
    }
    if (instance.hiddenClass != place.after()) {
      instance.hiddenClass = place.after();
    }
  }

  Object get(int index) {
    return index == 0 ? first : index == 1 ? second : index == 2 ? third : more[index - OWN];
  }

  private void setMore(int index, Object value) {
    if (index == more.length) {
      more = Arrays.copyOf(more, 2 * index + 4);
    }
    more[index] = value;
  }

  @Override
  public String toString() {
    return hiddenClass.type + " instance";
  }
}
