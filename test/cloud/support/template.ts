/** A synthesised template, with its references filled in as CloudFormation would. */
// deno-lint-ignore-file no-explicit-any -- a template has no one shape

export const [ACCOUNT, REGION, BUCKET] = ["123456789012", "us-east-1", "firebreak-bucket"];

const PSEUDO: Record<string, string> = {
  "AWS::AccountId": ACCOUNT,
  "AWS::Partition": "aws",
  "AWS::Region": REGION,
  "AWS::URLSuffix": "amazonaws.com",
};

export interface Grant {
  readonly action: string;
  readonly pattern: string;
  /** `allows` does not read it, and so takes such a grant to allow nothing. */
  readonly Condition?: object;
}

export type Template = Awaited<ReturnType<typeof readTemplate>>;

export async function readTemplate(path: string) {
  const { Resources } = JSON.parse(await Deno.readTextFile(path));
  const arnOf = (id: string) => {
    const { Type, Properties } = Resources[id];
    const at = `${REGION}:${ACCOUNT}`;
    if (Type === "AWS::S3::Bucket") return `arn:aws:s3:::${BUCKET}`;
    if (Type === "AWS::Lambda::Function") {
      return `arn:aws:lambda:${at}:function:${id}`;
    }
    if (Type === "AWS::SNS::Topic") return `arn:aws:sns:${at}:${id}`;
    if (Type !== "AWS::StepFunctions::StateMachine") return id;
    return `arn:aws:states:${at}:stateMachine:${Properties.StateMachineName}`;
  };
  const resolve = (value: any): any => {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== "object" || value === null) return value;
    const { Ref, "Fn::GetAtt": attribute, "Fn::Join": join } = value;
    if (Ref) {
      return PSEUDO[Ref] ?? (Resources[Ref].Type === "AWS::S3::Bucket" ? BUCKET : arnOf(Ref));
    }
    if (attribute) return arnOf(attribute[0]);
    if (join) return resolve(join[1]).join(join[0]);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolve(inner)]));
  };

  /** The properties of every resource of a type, with its ARN and its deletion policy. */
  const all = (type: string): any[] =>
    Object.entries<any>(Resources)
      .filter(([, { Type }]) => Type === `AWS::${type}`)
      .map(([id, { Properties, DeletionPolicy }]) => ({
        ...resolve(Properties),
        DeletionPolicy,
        arn: arnOf(id),
      }));

  /** What a role may do, one action on one pattern at a time. */
  const grantsOf = (role: string): Grant[] =>
    all("IAM::Policy")
      .filter(({ Roles }) => Roles.includes(role))
      .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
      .flatMap(({ Effect, Condition, Action, Resource }) => {
        if (Effect !== "Allow") throw new Error("Only grants are understood.");
        return [Action]
          .flat()
          .flatMap((action) =>
            [Resource].flat().map((pattern) => ({ action, pattern, Condition }))
          );
      });

  return { all, grantsOf };
}

/** The template's one state machine. Each call gives a new copy of its definition. */
export function machineOf({ all }: Template) {
  const [{ arn, StateMachineName, DefinitionString, RoleArn, Tags }] = all(
    "StepFunctions::StateMachine",
  );
  const tags = Tags.map(({ Key, Value }: any) => ({ key: Key, value: Value }));
  return {
    arn,
    name: StateMachineName,
    definition: JSON.parse(DefinitionString),
    role: RoleArn,
    tags,
  };
}

/** IAM's rule: in a resource's pattern, `*` stands for any text, slashes included. */
export function allows(
  { action, pattern, Condition }: Grant,
  call: { action: string; resource: string },
) {
  const parts = pattern.split("*").map((part) => RegExp.escape(part));
  return !Condition && action === call.action &&
    new RegExp(`^${parts.join(".*")}$`).test(call.resource);
}
