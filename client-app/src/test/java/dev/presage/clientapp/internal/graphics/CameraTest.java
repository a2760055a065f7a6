package dev.presage.clientapp.internal.graphics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.pose.Pose;
import org.junit.jupiter.api.Test;

class CameraTest {
    private final Camera camera = new Camera();

    @Test
    void fromAboveYIsUpAndThePointerMapsBackToTheWorld() {
        camera.lookDown(100, 200, 400, 1000, 800);

        camera.project(110, 250, 0);

        assertThat(new float[] {camera.screenX(), camera.screenY()}).containsExactly(520, 300);
        assertThat(new float[] {camera.worldX(520), camera.worldY(300)}).containsExactly(110, 250);
    }

    @Test
    void inPerspectiveFartherThingsAreNearerTheCentreAndThoseBehindAreHidden() {
        camera.lookAt(new Pose().set(0, 0, 10), new Pose(), 1000, 800);

        camera.project(1, 0, 0);
        float near = camera.screenX() - 500;
        camera.project(1, 0, -10);

        assertThat(near).isPositive();
        assertThat(camera.screenX() - 500).isCloseTo(near / 2, within(0.01f));
        assertThat(camera.project(0, 0, 11)).isFalse();
    }
}
