package dev.glint.cluster;

import java.util.Iterator;
import java.util.List;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** The few Scala values that Spark's API asks for. */
final class Scala {
  private Scala() {}

  /** With this tag Spark uses its configured serializer, whatever the type. */
  @SuppressWarnings("unchecked")
  static <T> ClassTag<T> anyTag() {
    return (ClassTag<T>) ClassTag.AnyRef();
  }

  static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toList();
  }

  static <T> scala.collection.Iterator<T> toScala(Iterator<T> iterator) {
    return CollectionConverters.asScala(iterator);
  }

  static <T> Iterator<T> toJava(scala.collection.Iterator<T> iterator) {
    return CollectionConverters.asJava(iterator);
  }
}
