namespace Sukp.Api.Http;

/// <summary>What went wrong, for programs. A name never changes. The hundreds of its value are its HTTP status.</summary>
internal enum ProblemCode
{
    InvalidInput = 400_00,
    Infeasible,
    Doubts,
    Unauthorized = 401_00,
    Forbidden = 403_00,
    NotFound = 404_00,
    NoRoute,
    NoAnswer,
    MethodNotAllowed = 405_00,
    KeyReused = 409_00,
    StillRunning,
    InUse,
    FormatCannotHold,
    LimitExceeded = 413_00,
    UnsupportedEncoding = 415_00,
    RateLimited = 429_00,
    QueueFull,
    UploadsPending,
    InternalError = 500_00,
    DatabaseUnavailable = 503_00,
    OutOfMemory,
    Contention,
}
