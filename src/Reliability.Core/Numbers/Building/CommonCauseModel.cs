namespace Reliability.Core.Numbers;

/// <summary>Messages, uncertainties and parameters use these names. The numbers are part of the table format.</summary>
internal enum CommonCauseModel
{
    Beta,
    Mgl,
    Alpha,
    Phi,
}
