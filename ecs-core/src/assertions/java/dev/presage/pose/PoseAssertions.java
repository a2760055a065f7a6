package dev.presage.pose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;

/** Compares poses by value, whichever component holds them. */
public final class PoseAssertions {
    private PoseAssertions() {}

    /** Fails with the name of the first field that differs in any bit. */
    public static void assertSamePose(Pose actual, Pose expected) {
        Map<String, Float> wanted = fieldsOf(expected);
        fieldsOf(actual)
                .forEach((field, value) ->
                        assertThat(value).as("%s of the pose %s", field, actual).isEqualTo(wanted.get(field)));
        assertThat(actual.isTeleportedFrom(expected))
                .as("a teleport between the poses")
                .isFalse();
    }

    public static Map<String, Float> fieldsOf(Pose pose) {
        Map<String, Float> fields = new LinkedHashMap<>();
        fields.put("x", pose.x);
        fields.put("y", pose.y);
        fields.put("z", pose.z);
        fields.put("angle", pose.angle);
        fields.put("qx", pose.qx);
        fields.put("qy", pose.qy);
        fields.put("qz", pose.qz);
        fields.put("qw", pose.qw);
        return fields;
    }
}
