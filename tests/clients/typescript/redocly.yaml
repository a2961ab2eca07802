extends:
  - recommended-strict
rules:
  # The project names no licence.
  info-license: off
  info-license-strict: off
  # A nullable reference is a oneOf of one schema: the only form that Kiota, NSwag and openapi-typescript all type well.
  no-illogical-composition-keywords: off
