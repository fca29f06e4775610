package dev.glint.optimizer.rel;

import java.lang.reflect.Constructor;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.jspecify.annotations.Nullable;

/**
 * Makes the cluster that the nodes of one query belong to.
 *
 * <p>Calcite's only constructor sets up its standard operator table and its metadata providers,
 * neither of which this optimizer uses: 1,900 classes and half a second in a new JVM. So the
 * cluster is allocated as deserialization would, without that constructor. It has no {@code
 * RexBuilder}, type factory or planner, and its metadata query has no handlers; {@link Rels} and
 * the estimator do their work.
 */
public final class Clusters {
  /** Nodes have no traits: order and distribution are the physical planner's matter. */
  static final RelTraitSet NO_TRAITS = RelTraitSet.createEmpty();

  private static final Constructor<?> ALLOCATOR = allocator();

  private Clusters() {}

  public static RelOptCluster create() {
    try {
      RelOptCluster cluster = (RelOptCluster) ALLOCATOR.newInstance();
      // The planner clears this query's cache after each rule.
      cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(new NoHandlers()));
      return cluster;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make a Calcite cluster.", e);
    }
  }

  private static Constructor<?> allocator() {
    try {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      return (Constructor<?>)
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  RelOptCluster.class,
                  Object.class.getConstructor());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Glint needs the module jdk.unsupported.", e);
    }
  }

  private static final class NoHandlers implements MetadataHandlerProvider {
    @Override
    public <H extends MetadataHandler<?>> @Nullable H handler(Class<H> kind) {
      return null;
    }
  }
}
