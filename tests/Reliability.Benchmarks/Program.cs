using System.Globalization;
using System.Reflection;
using Reliability.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var commands = (
    from type in typeof(CommandAttribute).Assembly.GetTypes()
    from method in type.GetMethods(BindingFlags.Static | BindingFlags.Public)
    let command = method.GetCustomAttribute<CommandAttribute>()
    where command is not null
    orderby command.Name
    select (command.Name, command.Summary, Run: method.CreateDelegate<Action<string[]>>())
).ToList();

if (commands.Find(command => command.Name == args.FirstOrDefault()).Run is { } run)
{
    run(args[1..]);
    return 0;
}

Console.WriteLine("Name a command:");
commands.ForEach(command => Console.WriteLine($"  {command.Name.PadRight(14)}{command.Summary}"));
return 1;
