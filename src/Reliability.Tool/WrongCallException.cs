namespace Reliability.Tool;

/// <summary>The arguments ask for something that cannot be done, whatever the model is.</summary>
internal sealed class WrongCallException(string message) : Exception(message);
