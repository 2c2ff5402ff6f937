import { NextJsStyleSheets } from "@keelson/kit/css/next";
import Head from "next/head";
import { Showcase } from "../../components/css/showcase.jsx";

export function getServerSideProps({ query }) {
  return { props: { green: Number(query.green) } };
}

export default function Page({ green }) {
  return (
    <NextJsStyleSheets Head={Head}>
      <Showcase green={green} />
    </NextJsStyleSheets>
  );
}
