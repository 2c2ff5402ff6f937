import { Suspense } from "react";
import { Late } from "../../../components/css/late.jsx";
import { Showcase } from "../../../components/css/showcase.jsx";

async function Slow({ green }) {
  await new Promise((resolve) => setTimeout(resolve, 400));
  return <Late green={green} />;
}

export default async function Page({ searchParams }) {
  const green = Number((await searchParams).green);
  return (
    <>
      <Showcase green={green} />
      <Suspense fallback="Waiting">
        <Slow green={green} />
      </Suspense>
    </>
  );
}
