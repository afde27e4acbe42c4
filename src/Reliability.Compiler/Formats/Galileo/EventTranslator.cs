using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>Turns an event's attributes into a variable with its law.</summary>
internal static class EventTranslator
{
    // The attributes of each lifetime. An event has those of only one.
    private static readonly string[][] s_lifetimes =
    [
        ["lambda", "phases", "res"],
        ["shape", "rate", "scale"],
        ["mean", "stddev"],
    ];

    /// <summary>Mistakes in the numbers go to <paramref name="problems"/>.</summary>
    public static NamedGate Add(Node node, DefinitionBuilder builder, ProblemList problems)
    {
        CheckAttributes(node);
        var traits = new TraitsDeclaration(Dormancy: node["dorm"]);
        LawSource source;
        if (node["lambda"] is { } lambda)
        {
            var rate = NetRate(node, lambda);
            var erlang = PlainErlang(node, rate);
            source = erlang ?? (LawSource)new ConstantFailureRate(new(RateKind.FailureRate, rate));
            traits = traits with
            {
                Phases = erlang is null ? node["phases"] : null,
                Susceptibility = Susceptibility(node),
            };
        }
        else
        {
            source = SourceWithoutRate(node);
        }

        // A repair rate of 0 is how some tools say that there is no repair.
        DeclaredRate[] repairs = node["repair"] is { Value: not 0 } repair ? [new(RateKind.RepairRate, repair)] : [];
        var description = new VariableDescription(node.Name.Text, VariableRole.BasicEvent, 2, StateType.Boolean);
        var law = LawBuilder.Build(
            new() { Sources = [source], Repairs = repairs },
            description,
            builder.Data,
            problems
        );
        var variable = builder.AddVariable(description, law, node.Name.Place);
        DependenceRules.AddTraits(builder, variable, traits, problems);
        return variable;
    }

    private static void CheckAttributes(Node node)
    {
        if (node["repl"] is { Value: not 1 } copies)
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                copies.Place,
                $"{node} has repl={copies.Value}, but replication is not supported. Write an event for each copy."
            );
        }

        // Some tools write every attribute, with a value that changes nothing.
        bool IsGiven(string attribute) =>
            (attribute, node[attribute]?.Value) is not ((_, null) or ("res", 0) or ("phases", 1));

        var given = s_lifetimes.Select(lifetime => lifetime.FirstOrDefault(IsGiven)).OfType<string>().ToList();
        if (node["prob"] is not null && node["lambda"] is null)
        {
            given.Add("prob");
        }

        if (IsGiven("rate") && IsGiven("scale"))
        {
            given = ["rate", "scale"];
        }

        if (given is [var one, var other, ..])
        {
            throw new FileFault(
                node.Name.Place,
                $"{node} has both {one} and {other}, which do not go together. Keep one."
            );
        }
    }

    /// <summary>The rate less the share of failures that are restored at once.</summary>
    private static DeclaredNumber NetRate(Node node, DeclaredNumber lambda)
    {
        Require($"lambda of {node}", lambda, Domain.NonNegative);
        if (node["res"] is not { } restored)
        {
            return lambda;
        }

        Require($"res of {node}", restored, Domain.Probability);
        return lambda with { Value = lambda.Value * (1 - restored.Value) };
    }

    private static void Require(string what, DeclaredNumber number, Domain domain)
    {
        if (NumberRules.OutOfDomain(what, number.Value, domain) is { } message)
        {
            throw new FileFault(ProblemKind.InvalidData, number.Place, $"{message}");
        }
    }

    /// <summary>With lambda, prob is the probability that the event can fail at all. With lambda=0 it then never does.</summary>
    private static DeclaredNumber? Susceptibility(Node node)
    {
        if (node["lambda"]?.Value == 0 && node["prob"] is { Value: > 0 } probability)
        {
            throw new FileFault(
                probability.Place,
                $"{node} has both prob and lambda=0, so it could never fail. Remove lambda for a fixed probability, or else prob."
            );
        }

        return node["prob"];
    }

    /// <summary>Phases alone are a gamma lifetime, which needs no chain in a static tree. Null for anything else.</summary>
    private static GammaLifetime? PlainErlang(Node node, DeclaredNumber rate)
    {
        var meanPhase = rate with { Value = 1 / rate.Value };
        var isPlain =
            node["prob"] is null && node["repair"]?.Value is null or 0 && Domain.Positive.Contains(meanPhase.Value);
        return isPlain && node["phases"] is { Value: > 1 and <= MemberLaw.MostPhases } phases && phases.Value % 1 == 0
            ? new(phases, meanPhase, phases.Place)
            : null;
    }

    private static LawSource SourceWithoutRate(Node node)
    {
        var place = node.Name.Place;
        if (node["prob"] is { } probability)
        {
            return new FixedProbability(ProbabilityKind.Probability, probability);
        }

        // Storm calls the scale a rate.
        if (node["shape"] is { } shape && (node["scale"] ?? node["rate"]) is { } scale)
        {
            return new WeibullLifetime(scale, shape, null, place);
        }

        if (node["mean"] is { } mu && node["stddev"] is { } sigma)
        {
            return new LogNormalLifetime(mu, sigma, place);
        }

        throw new FileFault(place, $"{node} needs lambda, or prob, or shape and rate, or mean and stddev.");
    }
}
