using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestFramework("Sukp.Api.Tests.Support.TestRun", "Sukp.Api.Tests")]

namespace Sukp.Api.Tests.Support;

/// <summary>
/// Disposes what all tests share after the last of them. The test host is killed too soon for an exit handler to do it.
/// </summary>
public sealed class TestRun(IMessageSink messages) : XunitTestFramework(messages)
{
    private static readonly ConcurrentStack<IDisposable> Shared = [];

    public static void AtEnd(IDisposable shared) => Shared.Push(shared);

    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName)
    {
        // A process that a test starts lives for seconds, and mostly compiles. These two make that cheaper.
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "2000");
        Environment.SetEnvironmentVariable("DOTNET_EnableWriteXorExecute", "0");

        // Hosts in this process must not take a developer's own settings.
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(ServiceProcess.IsSetting))
            Environment.SetEnvironmentVariable(name, null);

        // It keeps the first logger that it finds, which must not be that of a host that some test has disposed.
        RuntimeHelpers.RunClassConstructor(typeof(Hangfire.PostgreSql.PostgreSqlObjectsInstaller).TypeHandle);
        return new Executor(assemblyName, SourceInformationProvider, DiagnosticMessageSink);
    }

    private sealed class Executor(AssemblyName assembly, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(assembly, sources, diagnostics)
    {
        protected override void RunTestCases(
            IEnumerable<IXunitTestCase> testCases,
            IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions
        ) => base.RunTestCases(testCases, new CleanUpFirst(executionMessageSink), executionOptions);
    }

    private sealed class CleanUpFirst(IMessageSink next) : Xunit.LongLivedMarshalByRefObject, IMessageSink
    {
        public bool OnMessage(IMessageSinkMessage message)
        {
            while (message is ITestAssemblyFinished && Shared.TryPop(out var shared))
                shared.Dispose();
            return next.OnMessage(message);
        }
    }
}
