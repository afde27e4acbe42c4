using System.Collections;
using System.Reflection;
using Reliability.Testing;

namespace Reliability.Tests.Parameters;

/// <summary>Runs every analysis of a model that needs no more than a time, and lists all the numbers and words that come back.</summary>
internal static class Figures
{
    private const int MostListed = 40;
    private const int Deepest = 3;

    /// <summary>Returns how many finite numbers were compared.</summary>
    public static int AssertSame(CompiledModel expected, CompiledModel actual, string context, double relative = 1e-11)
    {
        var wanted = Of(expected);
        var found = Of(actual);
        Assert.Equal(wanted.Select(figure => figure.Path), found.Select(figure => figure.Path));
        foreach (var ((path, one), (_, other)) in wanted.Zip(found))
        {
            if (one is double a && other is double b && !double.IsNaN(a))
            {
                Near.Equal(a, b, relative, $"{path} of {context}");
            }
            else
            {
                Assert.True(Equals(one, other), $"{path} is {other}, not {one}, of {context}");
            }
        }

        return wanted.Count(figure => figure.Value is double number && double.IsFinite(number));
    }

    /// <summary>Compares only the numbers that the second model gives at all, and returns their paths.</summary>
    public static List<string> AssertSameWhereGiven(CompiledModel expected, CompiledModel actual)
    {
        var wanted = Of(expected).ToLookup(figure => figure.Path, figure => figure.Value);
        var given = Of(actual)
            .Where(figure => figure.Value is double number && !double.IsNaN(number))
            .DistinctBy(figure => figure.Path)
            .ToList();
        given.ForEach(figure =>
            Near.Equal((double)wanted[figure.Path].First()!, (double)figure.Value!, 1e-11, figure.Path)
        );
        return given.ConvertAll(figure => figure.Path);
    }

    private static List<(string Path, object? Value)> Of(CompiledModel model)
    {
        var figures = new List<(string, object?)>();
        var methods = typeof(CompiledModel).GetMethods(
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly
        );
        foreach (var method in methods.Where(IsCallable).OrderBy(method => method.ToString(), StringComparer.Ordinal))
        {
            object?[] arguments = [.. method.GetParameters().Select(ArgumentFor)];
            Add(
                figures,
                method.Name,
                () => method.Invoke(model, BindingFlags.DoNotWrapExceptions, null, arguments, null),
                depth: 0
            );
        }

        Add(figures, "Live", () => LiveRisk(model), depth: 0);
        Add(figures, "SetTime", () => AtTime(model), depth: 0);
        return figures;
    }

    private static double LiveRisk(CompiledModel model)
    {
        var live = model.CreateLiveState();
        live.SetAge(50);
        foreach (var component in model.Components.Where(component => !component.Name.Contains(',')))
        {
            live.Set(component.Index, component.Index == 0 ? 0 : component.States - 1);
        }

        return live.FailureProbability(24);
    }

    private static double AtTime(CompiledModel model)
    {
        var p = model.CreateProbabilities();
        p.SetTime(70);
        return model.Unavailability(p);
    }

    private static bool IsCallable(MethodInfo method) =>
        !method.IsGenericMethod
        && !method.ReturnType.IsByRefLike
        && method.Name != nameof(CompiledModel.CreateParameters)
        && method.GetParameters().All(parameter => parameter.IsOptional || parameter.ParameterType == typeof(double));

    private static object? ArgumentFor(ParameterInfo parameter) =>
        parameter switch
        {
            { Name: "from" } => 10.0,
            { Name: "reliability" } => 0.7,
            _ when parameter.ParameterType == typeof(double) => 130.0,
            _ when parameter.ParameterType == typeof(UncertaintyOptions) => new UncertaintyOptions
            {
                Trials = 16,
                MaxThreads = 1,
            },
            _ => Type.Missing,
        };

    private static void Add(List<(string, object?)> figures, string path, Func<object?> compute, int depth)
    {
        try
        {
            AddValue(figures, path, compute(), depth);
        }
        catch (Exception refusal)
            when (refusal is InvalidOperationException or NotSupportedException or ArgumentException)
        {
            figures.Add((path, refusal.GetType()));
        }
    }

    private static void AddValue(List<(string, object?)> figures, string path, object? value, int depth)
    {
        if (value is null or double or int or bool or string or Enum)
        {
            figures.Add((path, value));
        }
        else if (value is IEnumerable items)
        {
            foreach (var (index, item) in items.Cast<object?>().Take(MostListed).Index())
            {
                AddValue(figures, $"{path}[{index}]", item, depth + 1);
            }
        }
        else if (depth < Deepest && value is not (CompiledModel or LiveState))
        {
            var properties = value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance);
            foreach (
                var property in properties.Where(own =>
                    own.GetIndexParameters().Length == 0 && !own.PropertyType.IsByRefLike
                )
            )
            {
                object? Read() => property.GetValue(value, BindingFlags.DoNotWrapExceptions, null, null, null);
                Add(figures, $"{path}.{property.Name}", Read, depth + 1);
            }
        }
    }
}
