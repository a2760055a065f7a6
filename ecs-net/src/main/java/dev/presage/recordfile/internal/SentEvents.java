package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.EntityNames;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.OutgoingIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The server's events since the last recorded state. The ids of new entities are filled in when that is written. */
final class SentEvents {
    private final class Sent implements OutgoingIds {
        final int type;
        final byte[] fields;
        final List<EntityNames.Name> names = new ArrayList<>();
        final IntArrayList nameOffsets = new IntArrayList();
        int recipient;

        Sent(int type, Record event, int recipient) {
            this.type = type;
            this.recipient = recipient;
            GameDefinition game = authority.engine().game();
            game.layoutOf(game.events().get(type)).write(event, scratch.clear(), this);
            fields = Arrays.copyOf(scratch.bytes(), scratch.length());
        }

        /** Leaves a zero, of one byte, in the id's place. */
        @Override
        public int networkIdOf(int entity) {
            names.add(authority.names().of(entity));
            nameOffsets.addInt(scratch.length());
            return 0;
        }

        void writeTo(ByteSink out) {
            scratch.clear();
            int name = 0;
            for (int i = 0; i < fields.length; i++) {
                if (name < names.size() && nameOffsets.getInt(name) == i) {
                    scratch.signed(names.get(name++).networkId());
                } else {
                    scratch.octet(fields[i]);
                }
            }
            out.unsigned(type + 1L);
            out.block(scratch.bytes(), scratch.length());
            out.unsigned(recipient);
        }
    }

    private final Authority authority;
    private final List<Sent> sent = new ArrayList<>();
    private final ByteSink scratch = new ByteSink();
    private @Nullable Record lastEvent;
    private int ofOldLevel;

    SentEvents(Authority authority) {
        this.authority = authority;
    }

    /** A broadcast sends one instance to player after player, and is kept once. */
    @SuppressWarnings("ReferenceEquality")
    void add(int playerId, Record event) {
        if (event == lastEvent && playerId != sent.get(sent.size() - 1).recipient) {
            sent.get(sent.size() - 1).recipient = 0;
            return;
        }
        List<EventType<?>> types = authority.engine().game().events();
        int type = 0;
        while (types.get(type).type() != event.getClass() || types.get(type).isFromClient()) {
            type++;
        }
        sent.add(new Sent(type, event, playerId));
        lastEvent = event;
    }

    /** The events so far belong to a level that is ending. */
    void onLevelEnd() {
        ofOldLevel = sent.size();
        lastEvent = null;
    }

    void writeTo(ByteSink out, boolean keyframe) {
        for (int i = 0; i < ofOldLevel; i++) {
            sent.get(i).writeTo(out);
        }
        if (keyframe && authority.level().number() > 1) {
            out.unsigned(authority.engine().game().events().size() + 1L);
            new RecordedLevel(authority.level().number(), authority.engine().settings()).write(out);
        }
        for (int i = ofOldLevel; i < sent.size(); i++) {
            sent.get(i).writeTo(out);
        }
        ofOldLevel = 0;
        out.unsigned(0);
        sent.clear();
        lastEvent = null;
    }
}
