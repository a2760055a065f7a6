# Two warm matches. First push the image to your registry, name it below, and store the key:
#   kubectl create secret generic presage-key --from-file=server.key
apiVersion: agones.dev/v1
kind: Fleet
metadata:
  name: presage-arena
spec:
  replicas: 2
  template:
    spec:
      ports:
        - name: game
          portPolicy: Dynamic
          containerPort: 27960
          protocol: UDP
      health:
        initialDelaySeconds: 20
        periodSeconds: 5
        failureThreshold: 3
      template:
        spec:
          securityContext:
            fsGroup: 10001
          containers:
            - name: presage-server
              image: presage-server:0.2.0
              # The pod has its GameServer's name, which an allocation returns, so a backend can bind tokens to it.
              args: [--game=arena, --key=/etc/presage/server.key, "--server-id=$(POD_NAME)", --metrics-port=9464]
              env:
                - name: POD_NAME
                  valueFrom:
                    fieldRef:
                      fieldPath: metadata.name
              resources:
                requests: {cpu: "1", memory: 2Gi}
                limits: {memory: 2Gi}
              securityContext:
                runAsNonRoot: true
                allowPrivilegeEscalation: false
              volumeMounts:
                - {name: key, mountPath: /etc/presage, readOnly: true}
                - {name: shared-memory, mountPath: /dev/shm}
          volumes:
            - name: key
              secret: {secretName: presage-key, defaultMode: 0440}
            # Aeron's buffers live here, and a container's default of 64 MiB is too small for a full match.
            - name: shared-memory
              emptyDir: {medium: Memory, sizeLimit: 768Mi}
