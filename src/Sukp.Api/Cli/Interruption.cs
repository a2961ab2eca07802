using System.Runtime.InteropServices;
using Sukp.Api.Storage;

namespace Sukp.Api.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a cancellation. A second ends the process as usual.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interruption() =>
        _signals = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    public CancellationToken Token => _stop.Token;

    public int ExitCode => _stop.IsCancellationRequested ? 130 : 0;

    public RunStatus Status => _stop.IsCancellationRequested ? RunStatus.Cancelled : RunStatus.Succeeded;

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _stop.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !_stop.IsCancellationRequested;
        _stop.Cancel();
    }
}
