package com.artemis;

/** Has the names and the static field by which the code from Artemis' fluid generator finds its world. */
public final class SuperMapper extends BaseSystem {
    /** Stands for {@code E}. */
    public static final class Fluid {
        static SuperMapper _processingMapper;

        public static World world() {
            return _processingMapper.getWorld();
        }
    }

    @Override
    protected void processSystem() {
        Fluid._processingMapper = this;
    }

    Fluid getE(int entity) {
        return new Fluid();
    }
}
