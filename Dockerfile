ARG GO_IMAGE=golang:1.26-alpine
ARG BUILDPLATFORM

# The compiler runs natively and cross-compiles. Docker's classic builder sets
# no platform arguments: there, these fall back to the machine's own.
FROM --platform=${BUILDPLATFORM:-linux} ${GO_IMAGE} AS build
ARG TARGETOS
ARG TARGETARCH
ARG VERSION=
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 GOOS="${TARGETOS}" GOARCH="${TARGETARCH}" \
    go build -trimpath -buildvcs=false \
    -ldflags "-s -w -X github.com/hunkgate/hunkgate/internal/cli.version=${VERSION}" \
    -o /out/hunkgate .

# No USER: only root can write to the files that the runner mounts.
FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/ca-certificates.crt
COPY --from=build /out/hunkgate /hunkgate
# Absolute, because the runner sets the working directory. Exec form, because a
# shell would drop variables such as INPUT_FAIL-ON.
ENTRYPOINT ["/hunkgate"]
CMD ["action"]
