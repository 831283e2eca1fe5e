# Put the cursor in a value and run "Decant: Edit Decoded Value". Saving that tab encodes it back.
apiVersion: v1
kind: Secret
metadata:
  name: example
data:
  username: YWRtaW4=
  password: c2FtcGxlCg==
  pin: NDA3
  config.json: eyJob3N0IjogImRiLmV4YW1wbGUiLCAicG9ydCI6IDU0MzIsICJ0bHMiOiB0cnVlfQ==
  release: SDRzSUFBQUFBQUFBQTZ0V3lrdk1UVld5VWlyT3lDOVEwbEVxU3kwcXpzelBVN0l5MWxFcUxra3NLUzFXc2xKS1NTM0l5YTlNVFZHcUJRQmZvbEJWTHdBQUFBPT0=
