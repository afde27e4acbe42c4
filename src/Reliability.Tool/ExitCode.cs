namespace Reliability.Tool;

internal enum ExitCode
{
    Success = 0,
    FaultyModel = 1,
    WrongCall = 2,
}
