using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace ScaCsp.PlatformRunner;

/// <summary>Runs the xunit tests whose full name matches a regular expression, and prints the failures.</summary>
internal sealed class TestRun(string filter)
    : Xunit.LongLivedMarshalByRefObject,
        IMessageSink,
        ITestFrameworkDiscoveryOptions,
        ITestFrameworkExecutionOptions,
        IDisposable
{
    private readonly SemaphoreSlim _finished = new(0);
    private readonly List<ITestCase> _found = [];
    private int _passed,
        _failed,
        _skipped;

    public void Run(Assembly assembly)
    {
        using var framework = new XunitTestFramework(this);
        _found.Clear();
        framework.GetDiscoverer(Reflector.Wrap(assembly)).Find(includeSourceInformation: false, this, this);
        _finished.Wait();
        Console.WriteLine($"{assembly.GetName().Name}: {_found.Count} cases");
        framework.GetExecutor(assembly.GetName()).RunTests(_found, this, this);
        _finished.Wait();
    }

    /// <summary>Whether some tests ran and none failed.</summary>
    public bool Summarise()
    {
        Console.WriteLine(
            $"{_passed} passed, {_failed} failed, {_skipped} skipped on {RuntimeInformation.OSDescription}, "
                + $"{RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}"
        );
        return _passed > 0 && _failed == 0;
    }

    public bool OnMessage(IMessageSinkMessage message)
    {
        switch (message)
        {
            case ITestCaseDiscoveryMessage { TestCase: var test } when Regex.IsMatch(test.DisplayName, filter):
                _found.Add(test);
                break;
            case IDiscoveryCompleteMessage or ITestAssemblyFinished:
                _finished.Release();
                break;
            case ITestPassed:
                _passed++;
                break;
            case ITestSkipped:
                _skipped++;
                break;
            case IFailureInformation failure:
                _failed++;
                Console.WriteLine($"Failed {(message as ITestMessage)?.Test.DisplayName}");
                Console.WriteLine(ExceptionUtility.CombineMessages(failure));
                Console.WriteLine(ExceptionUtility.CombineStackTraces(failure));
                break;
        }
        return true;
    }

    // Every option keeps xunit's default.
    public TValue GetValue<TValue>(string name) => default;

    public void SetValue<TValue>(string name, TValue value) { }

    public void Dispose() => _finished.Dispose();
}
