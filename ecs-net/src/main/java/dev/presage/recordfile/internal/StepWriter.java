package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Entrant;
import dev.presage.authority.internal.PlayerView;
import dev.presage.authority.internal.TickInput;
import dev.presage.connection.internal.PlainText;
import dev.presage.game.LeaveReason;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.NetworkIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;

/** Writes the records that {@link StepReader} reads. */
final class StepWriter {
    private static final int MAX_FAILURE_CHARS = 500;

    private final GameDefinition game;
    private final Int2ObjectHashMap<Participant> inputs = new Int2ObjectHashMap<>();
    private final List<Participant> written = new ArrayList<>();
    private final ByteSink fields = new ByteSink();
    private long lastTick;

    StepWriter(GameDefinition game, long startTick) {
        this.game = game;
        lastTick = startTick;
    }

    long lastTick() {
        return lastTick;
    }

    void join(ByteSink out, int id, Entrant entrant, NetworkIds ids) {
        inputs.put(id, new Participant(id, entrant.name(), game.input().neutral()));
        written.add(new Participant(id, entrant.name(), game.input().neutral()));
        String verifiedName = entrant.verifiedName();
        Record request = entrant.request();
        out.octet(Step.JOIN.code);
        out.text(entrant.name());
        out.unsigned((verifiedName == null ? 0 : Format.JOIN_VERIFIED)
                | (entrant.loading() ? Format.JOIN_LOADING : 0)
                | (request == null ? 0 : Format.JOIN_REQUEST));
        if (verifiedName != null) {
            out.text(verifiedName);
        }
        if (request != null) {
            EventType<?> type = game.events().stream()
                    .filter(each -> each.isFromClient() && each.type() == request.getClass())
                    .findFirst()
                    .orElseThrow();
            writeEvent(out, type, request, ids);
        }
    }

    void leave(ByteSink out, int id, LeaveReason reason) {
        inputs.remove(id);
        written.removeIf(participant -> participant.id == id);
        about(out, Step.LEAVE, id);
        out.unsigned(Step.LEAVE_REASONS.indexOf(reason));
    }

    void event(ByteSink out, int id, EventType<?> type, Record event, NetworkIds ids) {

        about(out, Step.EVENT, id);
        writeEvent(out, type, event, ids);
    }

    private void writeEvent(ByteSink out, EventType<?> type, Record event, NetworkIds ids) {
        game.layoutOf(type).write(event, fields.clear(), ids);
        out.unsigned(game.events().indexOf(type));
        out.block(fields.bytes(), fields.length());
    }

    void setInput(int id, TickInput choice) {
        Participant participant = Objects.requireNonNull(inputs.get(id));
        System.arraycopy(choice.held, 0, participant.held, 0, participant.held.length);
        participant.pressMask = choice.pressMask;
        participant.press = choice.press;
        participant.viewTick = choice.viewTick;
        participant.late = choice.late;
    }

    /** Call after a tick has run, and before it is written. Sightings that the rules did not ask about are left out. */
    void view(ByteSink out, int id, PlayerView view) {
        Participant participant = Objects.requireNonNull(inputs.get(id));
        int count = view.consulted ? view.count : 0;
        if (count > 0 || view.declinesContact != participant.view.declinesContact) {
            participant.view.declinesContact = view.declinesContact;
            about(out, Step.VIEW, id);
            out.unsigned(view.declinesContact ? 1 : 0);
            out.unsigned(count);
            for (int i = 0; i < count * PlayerView.strideOf(game.schema()); i++) {
                out.signed(view.words[i]);
            }
        }
    }

    void tick(ByteSink out, long tick, int hash) {
        out.octet(Step.TICK.code);
        out.unsigned(tick - lastTick);
        for (int i = 0; i < written.size(); i++) {
            InputFormat.write(Objects.requireNonNull(inputs.get(written.get(i).id)), written.get(i), tick, out);
        }
        out.int32(hash);
        lastTick = tick;
    }

    static void failure(ByteSink out, RuntimeException failure) {
        out.octet(Step.FAILURE.code);
        out.text(PlainText.line(String.valueOf(failure.getMessage()), MAX_FAILURE_CHARS));
    }

    static void about(ByteSink out, Step step, int playerId) {
        out.octet(step.code);
        out.unsigned(playerId);
    }
}
