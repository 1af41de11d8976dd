/** The upload service of a stack from `deployed()`, in the shape of its jobs. */
export function uploadServiceOf(stack) {
  const lambda = stack
    .all('AWS::Lambda::Function')
    .find((each) => each.Environment?.Variables.ASB_LEDGER);
  return {
    lambda,
    environment: lambda.Environment.Variables,
    statements: stack.statementsOf(lambda.Role),
  };
}
