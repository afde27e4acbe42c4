using System.Runtime.InteropServices;
using Reliability.Tool;
using Reliability.Tool.Output;

using var terminal = Terminal.OfProcess();

// Not every analysis can be cancelled, and nothing needs saving. So the signal goes on to end the process at once,
// and a shell sees that it did.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => terminal.Stop());
using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => terminal.Stop());
return (int)new CommandLine(terminal).Run(args);
