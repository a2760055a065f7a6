package dev.presage.game.internal;

import com.artemis.ComponentType;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.link.EntityLinkManager;
import com.artemis.link.LinkListener;
import com.artemis.utils.Bag;
import dev.presage.schema.internal.Schema;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;

/** The record that an {@link EntityLinkManager} keeps for each field that refers to entities. */
public final class LinkSites {
    private static final VarHandle SITES = ArtemisInternals.handle(EntityLinkManager.class, "linkSites");
    private static final Class<?> SITE = ArtemisInternals.classNamed("com.artemis.link.LinkSite");
    private static final VarHandle TYPE = ArtemisInternals.handle(SITE, "type");
    private static final VarHandle LISTENER = ArtemisInternals.handle(SITE, "listener");

    private final Bag<?> sites;
    private final List<LinkListener> muted = new ArrayList<>();

    public LinkSites(EntityLinkManager manager) {
        sites = (Bag<?>) SITES.get(manager);
    }

    /** Leaves the links of remote entities alone, as simulation does their other state. */
    void narrowToPredicted(World world, Schema schema) {
        for (Object site : sites) {
            if (schema.indexOf(((ComponentType) TYPE.get(site)).getType()) >= 0) {
                ArtemisInternals.narrowSubscriber((EntitySubscription.SubscriptionListener) site, SITE, world);
            }
        }
    }

    public void mute() {
        for (int i = muted.size(); i < sites.size(); i++) {
            muted.add((LinkListener) LISTENER.getAndSet(sites.get(i), (LinkListener) null));
        }
    }

    public void unmute() {
        for (int i = 0; i < muted.size(); i++) {
            LISTENER.set(sites.get(i), muted.get(i));
        }
        muted.clear();
    }
}
