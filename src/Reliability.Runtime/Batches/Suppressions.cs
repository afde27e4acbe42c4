using System.Diagnostics.CodeAnalysis;

[assembly: SuppressMessage(
    "ApiDesign",
    "RS0027",
    Justification = "The longer overloads, for a batch, have no optional parameter.",
    Scope = "member",
    Target = "~M:Reliability.CompiledModel.Availability(Reliability.ProbabilitySet,Reliability.SystemLevel)~System.Double"
)]
[assembly: SuppressMessage(
    "ApiDesign",
    "RS0027",
    Justification = "The longer overloads, for a batch, have no optional parameter.",
    Scope = "member",
    Target = "~M:Reliability.CompiledModel.Unavailability(Reliability.ProbabilitySet,Reliability.SystemLevel)~System.Double"
)]
